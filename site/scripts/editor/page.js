import { all, fromTemplate, onAction, one, showFileName } from "../dom.js";
import { Handover } from "../handover.js";
import { pageLanguage, place, writeAddress } from "../place.js";
import { Python } from "../python/client.js";
import { showStatus } from "../python/status.js";
import { openStudy } from "../study/open-study.js";
import { forPython } from "../study/record.js";
import { CodeBox } from "./code-box.js";
import { Downloads, packageList } from "./downloads.js";
import { Files } from "./files.js";
import { Output } from "./output.js";

const PAUSE_MS = 400;
/** No file of the user's can have this name. */
const STUDY_KEY = "/";

/** The Python page. A program runs when the user asks, and at no other time. */
export class EditorPage {
  /** The run that was asked for and has not ended. @type {{hasBegun: boolean} | null} */
  #current = null;
  #addressTimer = 0;
  /** A program that a calculator wrote with the user's data in it stays out of the address. */
  #isWithheld = false;

  /** @param {HTMLElement} page @param {AbortSignal} signal */
  constructor(page, signal) {
    this.runButton = /** @type {HTMLButtonElement} */ (one(page, "[data-action=run]"));
    this.stopButton = /** @type {HTMLButtonElement} */ (one(page, "[data-action=stop]"));
    this.linkNotice = one(page, "[data-from-link]");
    this.lostNotice = one(page, "[data-lost]");
    this.dataNotice = one(page, "[data-holds-data]");
    this.inAddress = /** @type {HTMLInputElement} */ (one(this.dataNotice, "input"));
    this.box = new CodeBox(page, { edited: () => this.#edited(), run: () => this.#run() });
    this.output = new Output(page);
    this.files = new Files(page);
    this.downloads = new Downloads(page, this.output);
    /** @type {import("../python/channel.js").Offers} */
    const offers = {
      show: (kind, content) => this.#current && this.output.show(kind, content),
      fetch: (address, integrity) => this.downloads.fetch(address, integrity),
    };
    this.python = new Python("whole", offers, packageList, { isolated: true });

    showStatus(page, this.python, { retry: () => this.#prepare(), signal });
    onAction(page, {
      run: () => this.#run(),
      stop: () => this.#stop(),
      "use-my-data": () => this.#readStudy(fromTemplate(page, "my-data").textContent ?? ""),
      "go-to-line": (button) => this.box.select(Number(button.getAttribute("value"))),
    });
    addEventListener("hashchange", () => this.#followLink(), { signal });
    this.inAddress.addEventListener("change", () => {
      this.#isWithheld = !this.inAddress.checked;
      this.#pointLinks();
      writeAddress(this.#link());
    });
    openStudy.addEventListener("change", () => this.#offerStudy(one(page, ".my-data")), { signal });
    openStudy.load();
    this.#takeOver(signal);
    this.#prepare();
  }

  /** @param {HTMLElement} offer */
  #offerStudy(offer) {
    offer.hidden = !openStudy.withData;
    showFileName(one(offer, "bdi"), openStudy.withData?.name);
  }

  /** The lines go in place of the example, or after the user's own. @param {string} lines */
  #readStudy(lines) {
    const { code, area } = this.box;
    this.box.code = code === area.defaultValue ? lines : `${code.trimEnd()}\n\n${lines}`;
    this.#edited();
    this.runButton.focus();
  }

  /** Files and a withheld program come from the last page, and go on to the next. @param {AbortSignal} signal */
  async #takeOver(signal) {
    const handover = new Handover("python");
    const parcel = await handover.take();
    this.files.restore(parcel?.files ?? []);
    this.#followLink(parcel?.details.code);
    handover.keep(() => {
      const files = [...this.files.contents];
      const details = this.#isWithheld ? { code: this.box.code } : {};
      return files.length || this.#isWithheld ? { details, files } : null;
    }, signal);
  }

  /** @param {string} [handedCode] */
  #followLink(handedCode) {
    const code = place.read()?.get("code") ?? null;
    const isAwaited = code === null && place.read()?.get("program") === "withheld";
    this.#isWithheld = isAwaited && handedCode !== undefined;
    this.#stop();
    this.output.clear("empty");
    this.box.code = (this.#isWithheld ? handedCode : code) ?? this.box.area.defaultValue;
    this.dataNotice.hidden = !this.#isWithheld;
    this.inAddress.checked = false;
    this.lostNotice.hidden = !isAwaited || this.#isWithheld;
    this.linkNotice.hidden = code === null;
    this.#pointLinks();
  }

  #link() {
    const { code, area } = this.box;
    if (this.#isWithheld) return new URLSearchParams({ program: "withheld" });
    return code === area.defaultValue ? null : new URLSearchParams({ code });
  }

  #pointLinks() {
    for (const link of all(document, "a[data-keeps-inputs]")) {
      link.setAttribute("href", place.link(link.getAttribute("href") ?? "", this.#link()));
    }
  }

  #edited() {
    this.#pointLinks();
    clearTimeout(this.#addressTimer);
    this.#addressTimer = setTimeout(() => writeAddress(this.#link()), PAUSE_MS);
  }

  /** Starts Python if need be. @returns {Promise<boolean>} whether it is ready */
  #prepare() {
    return this.python.call({ entry: "editor.prepare", request: {} }).then(
      () => true,
      () => false,
    );
  }

  /** @param {{hasBegun: boolean} | null} run */
  #become(run) {
    const [from, to] = run ? [this.runButton, this.stopButton] : [this.stopButton, this.runButton];
    this.downloads.end();
    this.#current = run;
    to.disabled = false;
    if (document.activeElement === from) to.focus({ preventScroll: true });
    from.disabled = true;
  }

  async #run() {
    if (this.runButton.disabled) return;
    const run = { hasBegun: false };
    const request = { code: this.box.code, lang: pageLanguage() };
    this.#become(run);
    this.linkNotice.hidden = this.lostNotice.hidden = true;
    this.output.clear("running");
    writeAddress(this.#link());
    this.output.box.parentElement?.scrollIntoView({ block: "nearest" });
    run.hasBegun = await this.#prepare();
    if (this.#current !== run) return;
    const { study = null, files = [] } = openStudy.withData
      ? forPython(openStudy.withData, STUDY_KEY)
      : {};
    const job = {
      entry: "editor.run",
      request: { ...request, study },
      files: [...files, ...this.files.contents],
    };
    const reply = run.hasBegun && (await this.python.call(job, { retries: 0 }).catch(() => null));
    if (this.#current !== run) return;
    this.#become(null);
    if (reply) this.output.finish(reply);
    else this.output.abandon();
  }

  #stop() {
    const run = this.#current;
    if (!run) return;
    this.#become(null);
    this.output.stop();
    if (!run.hasBegun) return;
    this.python.stop();
    this.#prepare();
  }
}
