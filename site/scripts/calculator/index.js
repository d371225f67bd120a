import { all, onAction, one, showOnly } from "../dom.js";
import { Handover } from "../handover.js";
import { isEmbedded, pageLanguage, place, writeAddress } from "../place.js";
import { borrowPython } from "../python/borrowing.js";
import { python } from "../python/client.js";
import { showStatus } from "../python/status.js";
import { openStudy } from "../study/open-study.js";
import { forPython } from "../study/record.js";
import { ExampleSettings } from "./example-settings.js";
import { offerExercise } from "./exercise.js";
import { Form } from "./form.js";
import { Glance } from "./glance.js";
import { offerLecture } from "./lecturing.js";
import { readLink, writeLink } from "./link.js";
import { goToFault, showMessages } from "./messages.js";
import { MyData } from "./my-data.js";
import { pointOnward } from "./pointers.js";
import { listInputsForPrint } from "./printing.js";
import { offerProgram } from "./program.js";
import { ReportView } from "./report.js";
import { Reporting } from "./reporting.js";
import { sharePanel } from "./share.js";
import { Sliding } from "./sliding.js";
import { offerTakeaways } from "./takeaway.js";
import { packWithheld, unpackWithheld } from "./withheld.js";

/**
 * @typedef {import("./form.js").Texts} Texts
 * @typedef {import("../handover.js").Parcel} Parcel
 * @typedef {{texts: Texts, echo: import("./form.js").Echo, neutral: Texts}} Example
 */

const ADDRESS_MS = 200;

/** Keeps a calculator's form, report and address in step. */
class CalculatorPage {
  /** @type {import("./link.js").Foreign | null} */
  #foreign = null;
  /** @type {Texts} */
  #neutral = {};
  /** Aborts once the form has moved on from the last call. */
  #calling = new AbortController();
  /** Nothing is computed while pasted blocks are being read. */
  #blocksAwaited = 0;
  /** @type {import("./form.js").Pasted} */
  #pasted = {};
  #addressTimer = 0;
  #isFollowing = false;
  /** @type {import("./pointers.js").Destination[]} */
  #onward = [];

  /** @param {HTMLElement} page @param {AbortSignal} signal @param {Parcel | null} parcel */
  constructor(page, signal, parcel) {
    const setup = JSON.parse(one(page, "[data-setup]").textContent ?? "");
    this.page = page;
    this.signal = signal;
    this.name = page.dataset.calculator ?? "";
    if (!isEmbedded()) python.prepare(this.name);
    /** @type {Example[]} */
    this.examples = setup.examples;
    this.picker = /** @type {HTMLSelectElement} */ (one(page, "[data-examples]"));
    this.form = new Form(one(page, "form"), setup.defaults, {
      examples: this.examples.map(({ texts }) => texts),
      lapsingWith: (edit) => this.settings.lapsingWith(edit),
      edited: (names) => this.#edited(names),
      readBlock: (request, place) => this.#readBlock(request, place),
    });
    /** @type {ExampleSettings} */
    this.settings = new ExampleSettings(page, this.form, setup.settings);
    this.myData = page.querySelector(".my-data") && new MyData(page, this.form, signal);
    const glance = new Glance(page, signal);
    this.sliding = new Sliding(page, () => this.#released(), signal);
    this.view = new ReportView(page, offerProgram(page, this.form), (absence, parts) => {
      glance.show(absence, parts);
      this.sliding.draw();
    });
    this.listForPrint = listInputsForPrint(page, this.form, signal);
    if (place.isSingleFile) one(page, ".share").remove();
    else this.share = sharePanel(one(page, ".share"), this.name, this.form, signal);
    this.shownJob = this.#job();
    this.reporting = new Reporting(page, this.view.tools, this.form, this.myData);

    showStatus(page, python, { retry: () => this.#compute(), signal });
    offerTakeaways(this.view, this.name, () => this.shownJob);
    onAction(page, {
      clear: () => this.#start({}),
      "go-to-fault": () => goToFault(this.form),
      "go-to-answer": () => goToFault(this.form) || glance.goToAnswer(),
    });
    this.picker.addEventListener("change", () => this.#pick(this.examples[+this.picker.value]));
    // A fragment that names a section would take the inputs' place.
    addEventListener("hashchange", () => place.read() || this.#writeAddress(), { signal });
    signal.addEventListener("abort", () => {
      this.#calling.abort();
      if (this.#addressTimer) this.#writeAddress();
    });
    new Handover("calculator").keep(
      () => packWithheld(this.form, this.name, this.#link(), this.#onward),
      signal,
    );
    this.#open(parcel);
    offerLecture(this);
  }

  /** @param {Parcel | null} parcel */
  #open(parcel) {
    const link = place.read();
    if (link) {
      const { texts, foreign } = readLink(link);
      this.#foreign = foreign;
      this.form.replace(texts);
    }
    const ofExercise = offerExercise(this.view.tools, this.name, () => this.#job());
    if (ofExercise) this.reporting.fill(ofExercise, false);
    if (ofExercise || this.reporting.reopen()) this.#writeAddress();
    else {
      unpackWithheld(this.form, this.name, parcel);
      this.myData?.arrive(link);
    }
    // A seed, or the last calculator's picks, may just have been filled in.
    if (link && [...(this.#link() ?? [])].some(([name, text]) => text && !link.get(name)?.trim()))
      this.#writeAddress();
    const isAsBuilt = !this.#foreign && this.#example() === 0;
    if (isAsBuilt) {
      this.form.echo(this.examples[0].echo);
      this.reporting.answered();
      document.documentElement.classList.remove("linked");
    } else this.view.outdate(false);
    showOnly(this.page, "story", "");
    this.#describe();
    if (!isEmbedded()) this.#compute({ keepsReport: isAsBuilt });
    else if (isAsBuilt)
      this.form.element.addEventListener("focusin", () => this.#compute({ keepsReport: true }), {
        once: true,
      });
    else this.#borrow();
  }

  /** @param {Example} example */
  #pick(example) {
    this.#start(example.texts);
    this.form.echo(example.echo);
  }

  /** @param {Texts} texts */
  #start(texts) {
    this.#foreign = null;
    this.form.replace(texts);
    this.settings.forget();
    showOnly(this.page, "story", "");
    showMessages(this.form, [], {});
    this.#edited([]);
  }

  /** @param {string[]} names */
  #edited(names) {
    // A file may finish opening after the page is left.
    if (this.signal.aborted) return;
    if (this.myData?.followEdit({ isByUser: names.length > 0 })) return;
    if (this.#foreign)
      this.#foreign.names = this.#foreign.names.filter((name) => !names.includes(name));
    this.#calling.abort();
    this.#neutral = {};
    this.#pasted = {};
    const isAnsweredSoon = ["ready", "working"].includes(python.state.phase);
    this.view.outdate(isAnsweredSoon, this.sliding.isDragged);
    this.reporting.outdate();
    if (this.sliding.isDragged) return void this.#follow();
    this.#compute();
    this.#describe();
    // A new address keeps the browser busy, which on a small device takes time from Python.
    if (isAnsweredSoon && this.#addressNamesTheSameInputs())
      this.#addressTimer ||= setTimeout(() => this.#writeAddress(), ADDRESS_MS);
    else this.#writeAddress();
  }

  /** During a drag, one stop is computed at a time, and shown although the slider has moved on. */
  async #follow() {
    if (this.#isFollowing) return;
    this.#isFollowing = true;
    let overtaken;
    do {
      overtaken = await this.#compute();
      if (overtaken?.html && this.sliding.isDragged) {
        this.view.show(overtaken);
        this.view.outdate(true, true);
      }
    } while (overtaken);
    this.#isFollowing = false;
  }

  /** The address waits for the end of a drag, and so does what would shift the form. */
  #released() {
    this.#describe();
    this.#writeAddress();
  }

  /** Which inputs are in the address cannot wait: data may have just been taken out of it. */
  #addressNamesTheSameInputs() {
    const [wanted, written] = [this.#link(), place.read()].map((link) => [...(link?.keys() ?? [])]);
    return String(wanted.sort()) === String(written.sort());
  }

  /** The position of the example that the form holds, or −1. */
  #example() {
    const texts = Object.entries(this.form.texts());
    if (this.form.filesInUse().length) return -1;
    return this.examples.findIndex((example) =>
      texts.every(([name, text]) => text === (example.texts[name] ?? this.form.defaults[name])),
    );
  }

  /** @param {string} target a language */
  #link(target = pageLanguage()) {
    if (this.#example() === 0) return null;
    return writeLink(this.form, { target, foreign: this.#foreign, neutral: this.#neutral });
  }

  #writeAddress() {
    clearTimeout(this.#addressTimer);
    this.#addressTimer = 0;
    writeAddress(this.#link());
  }

  /** Brings up to date all that points at the inputs: the example's story, and links. */
  #describe() {
    this.picker.value = String(this.#example());
    const isExample = this.picker.value !== "-1";
    if (isExample) showOnly(this.page, "story", this.picker.value);
    one(this.page, ".stories").classList.toggle("outdated", !isExample);
    this.settings.show(this.examples[Number(this.picker.value)]?.texts);
    for (const link of all(document, "a[data-keeps-inputs]")) {
      const inputs = this.#link(link.getAttribute("hreflang") ?? undefined);
      link.setAttribute("href", place.link(link.getAttribute("href") ?? "", inputs));
    }
    this.#point();
    this.myData?.show();
    this.share?.(this.#link());
    this.listForPrint();
  }

  #point() {
    const options = { target: pageLanguage(), foreign: this.#foreign, neutral: this.#neutral };
    this.#onward = pointOnward(this.view.box, () => writeLink(this.form, options));
  }

  /** @returns {import("../python/client.js").Job} */
  #job() {
    const request = {
      calculator: this.name,
      lang: pageLanguage(),
      inputs: this.form.texts(),
      typedIn: this.#foreign?.lang,
      untouched: this.#foreign?.names,
      own: this.form.own(),
      pasted: this.#pasted.notes,
      study: this.form.study && { ...forPython(this.form.study).study, report: undefined },
    };
    return {
      pack: this.name,
      entry: "calculating.calculate",
      request,
      files: this.form.filesInUse(),
    };
  }

  /** @param {object} block @param {(reply: any) => import("./form.js").Pasted} place */
  async #readBlock(block, place) {
    this.#blocksAwaited++;
    this.#edited([]);
    const request = { ...block, lang: pageLanguage() };
    const job = { pack: this.name, entry: "pasting.read_block", request };
    const reply = await python.call(job).catch(() => null);
    if (this.signal.aborted) return;
    this.#pasted = place(reply);
    this.#blocksAwaited--;
    if (reply) return this.#compute();
    showMessages(this.form, [], {});
    this.#pasted.show?.();
  }

  async #borrow() {
    const job = this.#job();
    const { signal } = this.#calling;
    const reply = await borrowPython(job, signal);
    if (reply && !signal.aborted) this.#receive(job, reply);
  }

  /**
   * Edits made during a call wait for it, and then only the last is computed.
   * @returns {Promise<any>} what came of a call that an edit overtook
   */
  async #compute({ keepsReport = false } = {}) {
    if (this.#blocksAwaited || this.signal.aborted) return;
    this.#calling.abort();
    this.#calling = new AbortController();
    const [{ signal }, job] = [this.#calling, this.#job()];
    const onEarly = (/** @type {any} */ echo) => keepsReport || this.form.echo(echo);
    const reply = await python.call(job, { signal, onEarly }).catch(() => null);
    if (signal.aborted) return reply ?? {};
    if (reply && !keepsReport) this.#receive(job, reply);
  }

  /** @param {import("../python/client.js").Job} job @param {any} reply */
  #receive(job, reply) {
    this.shownJob = job;
    this.#foreign = null;
    this.#neutral = reply.neutral;
    const wasRewritten = Object.keys(reply.rewritten).length > 0;
    if (wasRewritten) this.form.rewrite(reply.rewritten);
    this.form.echo(reply.echo);
    this.myData?.echoed(reply.echo);
    showMessages(this.form, reply.errors, reply.notes);
    this.#pasted.show?.();
    if (reply.html) this.view.show(reply);
    else this.view.refuse(reply.errors.map((/** @type {any} */ fault) => fault.message));
    if (reply.html) this.reporting.answered();
    if (this.sliding.isDragged) return;
    const haveLinksChanged = wasRewritten || Object.keys(reply.neutral).length > 0;
    if (haveLinksChanged || this.form.withheld.size) this.#describe();
    else this.#point();
    if (haveLinksChanged || this.#addressTimer) this.#writeAddress();
  }
}

/** @param {HTMLElement} page @param {AbortSignal} signal */
export async function calculator(page, signal) {
  const parcel = await new Handover("calculator").take();
  if (page.querySelector(".my-data")) await openStudy.load();
  return signal.aborted ? null : new CalculatorPage(page, signal, parcel);
}
