import { forgetParcels } from "../handover.js";
import { pageLanguage } from "../place.js";
import { inTab } from "./in-tab.js";
import { onDevice } from "./on-device.js";
import { NO_DATA, NO_REPORT, newStudy, Unusable, withItems } from "./record.js";

/**
 * @typedef {import("./record.js").Study} Study
 * @typedef {import("./record.js").Report} Report
 */

const MOST_UNDONE = 50;

/** The one study that every page offers. Emits "change", and "stored" once a change is written. */
class OpenStudy extends EventTarget {
  /** @type {Study | null} */
  current = null;
  /** Whether the user chose to keep it on the device. */
  isKept = false;
  /** @type {"" | "not-in-tab" | "not-on-device" | "newer" | "lost"} */
  trouble = "";
  /** The latest last. @type {Study[]} */
  earlier = [];
  /** The study that other data have just replaced. @type {Study | null} */
  setAside = null;
  /** The report's item that is on its way to its calculator, with the texts for the form.
   * @type {{item: import("./record.js").Item, texts: Record<string, string>} | null} */
  reopened = null;
  /** For an earlier study, the report that a saved one brought in its place. @type {WeakMap<Study, Report>} */
  #brought = new WeakMap();
  /** Reading and writing take turns. @type {Promise<unknown> | null} */
  #storing = null;
  #isWatching = false;
  /** Whether the device may hold this study, or an older copy of it. */
  #isOnDevice = false;
  #hasDeviceFailed = false;

  /** The study, unless it is only a report. */
  get withData() {
    return this.current?.content.length ? this.current : null;
  }

  get report() {
    return this.current?.report ?? NO_REPORT;
  }

  /** Whether the study that was just opened has put its own report in the place of another. */
  get isReportSetAside() {
    return Boolean(this.setAside?.report.items.length && this.#brought.has(this.setAside));
  }

  /** Resolves once what is stored has been read. */
  async load() {
    if (this.#isWatching) return void (await this.#storing);
    this.#isWatching = true;
    onDevice.watch(() => (this.isKept || !this.current) && this.#catchUp());
    // A page that Back brings back whole missed what other documents did meanwhile.
    addEventListener("pageshow", ({ persisted }) => persisted && this.#catchUp());
    await this.#inTurn(() => this.#read());
  }

  /** If the data were forgotten meanwhile, the page starts again without its copies of them. */
  async #catchUp() {
    const hadData = Boolean(this.current);
    await this.#inTurn(() => this.#read());
    if (!hadData || this.current || this.trouble) return;
    forgetParcels();
    location.reload();
  }

  /** @param {() => Promise<void>} work */
  #inTurn(work) {
    this.#storing = (this.#storing ?? Promise.resolve()).then(work);
    return this.#storing;
  }

  async #read() {
    if (this.trouble === "not-in-tab") return;
    try {
      const own = await inTab.read();
      this.current = own?.study ?? (await onDevice.read());
      this.isKept = !own && Boolean(this.current);
      this.#hasDeviceFailed = Boolean(own?.hasDeviceFailed);
      this.trouble = this.#hasDeviceFailed ? "not-on-device" : "";
    } catch (error) {
      this.current = null;
      this.isKept = false;
      this.trouble = error instanceof Unusable ? error.reason : "lost";
    }
    this.#isOnDevice = this.isKept || this.#hasDeviceFailed;
    this.earlier = [];
    this.setAside = null;
    this.dispatchEvent(new Event("change"));
  }

  /** @param {Study} study @returns {Promise<boolean>} whether the device took it */
  async #writeOnDevice(study) {
    this.#isOnDevice = true;
    this.#hasDeviceFailed = await onDevice.write(study).then(
      () => false,
      () => true,
    );
    if (this.#hasDeviceFailed) this.isKept = false;
    return !this.#hasDeviceFailed;
  }

  /**
   * The tab never gives back an older study as the latest. The device keeps what it had if a write
   * fails, since that may be all that is left tomorrow.
   */
  async #write() {
    const [study, failed] = [this.current, () => false];
    const isWritten = study && this.isKept && (await this.#writeOnDevice(study));
    const extra = { hasDeviceFailed: this.#hasDeviceFailed };
    const isInTab =
      study && !isWritten && (await inTab.write(study, extra).then(() => true, failed));
    if (!isInTab) await inTab.erase().catch(failed);
    if (this.#isOnDevice && !isWritten && !this.#hasDeviceFailed) {
      this.#isOnDevice = false;
      await onDevice.erase().catch(failed);
    }
    if (study && !isWritten && !isInTab) this.trouble = "not-in-tab";
    else this.trouble = this.#hasDeviceFailed ? "not-on-device" : "";
    this.dispatchEvent(new Event("stored"));
  }

  /** @param {Study | null} study @param {Study | null} setAside */
  #become(study, setAside = null) {
    this.setAside = setAside;
    this.current = study;
    this.dispatchEvent(new Event("change"));
    return this.#inTurn(() => this.#write());
  }

  #remember() {
    if (this.current) this.earlier = [...this.earlier, this.current].slice(-MOST_UNDONE);
  }

  /**
   * Other data are not kept unasked, and leave on the device what it holds. The report stays, unless
   * they come with their own.
   * @param {Study} study
   */
  openOther(study) {
    this.isKept = this.#isOnDevice = this.#hasDeviceFailed = false;
    const bringsReport = study.report.items.length > 0;
    if (bringsReport && this.current) this.#brought.set(this.current, study.report);
    this.#remember();
    return this.#become(bringsReport ? study : { ...study, report: this.report }, this.current);
  }

  /** A change to the data that can be undone. @param {Study} study */
  replace(study) {
    this.#remember();
    return this.#become({ ...study, report: this.report });
  }

  /** What is inside the saved study that a calculator was given. @param {Study} study */
  unpack(study) {
    const { title, items } = withItems(study.report, this.report.items);
    const report = { title: title || this.report.title, items };
    return this.#become({ ...study, report, isPassing: false }, this.setAside);
  }

  /** What has been added to the report since stays in it. */
  undo() {
    const study = this.earlier.pop();
    if (!study) return;
    const brought = this.#brought.get(study)?.items;
    this.#brought.delete(study);
    const added = this.report.items.filter((item) => !brought?.includes(item));
    const report = brought ? withItems(study.report, added) : this.report;
    this.#become(study.content.length || report.items.length ? { ...study, report } : null);
  }

  /** A change that is not the user's doing, and leaves the data as they are. @param {Partial<Study>} changes */
  note(changes) {
    if (!this.current) return;
    this.current = { ...this.current, ...changes };
    this.#inTurn(() => this.#write());
  }

  /** Data that the report follows are no longer replaced unasked. @param {Report} report */
  setReport(report) {
    const study = this.current ?? newStudy("", NO_DATA, pageLanguage());
    const isPassing = study.isPassing && !report.items.some((item) => item.uses_study);
    const isEmpty = !study.content.length && !report.items.length;
    this.current = isEmpty ? null : { ...study, report, isPassing };
    if (isEmpty) this.isKept = false;
    return this.#inTurn(() => this.#write());
  }

  /** @param {boolean} isKept */
  keepOnDevice(isKept) {
    this.isKept = isKept;
    return this.#inTurn(() => this.#write());
  }

  forget() {
    this.isKept = this.#hasDeviceFailed = false;
    this.earlier = [];
    this.reopened = null;
    forgetParcels();
    this.#become(null);
    // Other data may have been kept on the device, and must not stay there unseen.
    return this.#inTurn(async () => void (this.current || (await this.#read())));
  }
}

export const openStudy = new OpenStudy();
