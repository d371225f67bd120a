import { all, onAction, one, showFileName } from "../dom.js";
import { isEmbedded, pageLanguage } from "../place.js";
import { openStudy } from "../study/open-study.js";
import { newStudy } from "../study/record.js";

/** @typedef {import("./form.js").Texts} Texts */

const DATA = "data";
/** It is a fact about the study, and so follows it as a pick does. */
const DESIGN = "design";

/** @param {Uint8Array} first @param {Uint8Array} second */
const areSame = (first, second) =>
  first === second ||
  (first.length === second.length && first.every((byte, at) => byte === second[at]));

/** Joins a calculator to the open study: it offers those data, and shares its own and its picks. */
export class MyData {
  #wasApplying = false;
  #noted = "";
  /** Picks from the last calculator that Python has yet to look at. @type {string[]} */
  #carried = [];

  /** @param {HTMLElement} page @param {import("./form.js").Form} form @param {AbortSignal} signal */
  constructor(page, form, signal) {
    this.form = form;
    this.offer = one(page, ".my-data");
    onAction(page, {
      "use-my-data": () => {
        this.#use();
        all(form.element, "[data-picks] :is(select, input):enabled")[0]?.focus();
      },
      "prepare-data": () => this.#share({ isAsked: true }),
    });
    const follow = () => {
      if (form.study && form.study !== openStudy.withData) {
        this.#attach();
        form.edit({});
      }
      this.show();
    };
    openStudy.addEventListener("change", follow, { signal });
  }

  get #applies() {
    return this.form.controls(DATA).length > 0;
  }

  /** The user's own table, if it was given to this calculator. */
  #ownContent() {
    const { form } = this;
    if (form.study || !form.isWithheld(DATA)) return null;
    return form.files.get(DATA) ?? new TextEncoder().encode(form.text(DATA));
  }

  #holdsTheOpenFile() {
    const [content, study] = [this.#ownContent(), openStudy.withData];
    return Boolean(content && study && areSame(content, study.content));
  }

  /** Whether the answer is that of the open data, read and prepared as they are today. */
  get isOnOpenData() {
    const [study, { form }] = [openStudy.withData, this];
    if (!study || !this.#applies) return false;
    const isReadAlike = study.lang === pageLanguage() && (study.sheet ?? "") === form.text("sheet");
    const isUntouched = isReadAlike && !study.steps.length && !study.date_order;
    return Boolean(form.study) || (isUntouched && this.#holdsTheOpenFile());
  }

  /** A report's item has filled the form. */
  resume(/** @type {boolean} */ usesStudy) {
    if (usesStudy) this.#attach();
    this.#wasApplying = this.#applies;
  }

  #isEmpty() {
    return !this.form.files.has(DATA) && !this.form.text(DATA).trim();
  }

  #attach() {
    const { form } = this;
    form.study = openStudy.withData;
    form.withheld.add(DATA);
    if (form.study) {
      form.files.set(DATA, form.study.content);
      form.fileNames.set(DATA, form.study.name);
    } else form.files.delete(DATA);
    form.rewrite({ [DATA]: "", sheet: "" });
  }

  /** The choices that bring a data box into use. @returns {Texts} */
  #waysToData() {
    /** @type {Texts} */
    const ways = {};
    const parts = this.#applies ? [] : all(this.form.element, "fieldset[data-when]");
    const box = one(this.form.element, `[name=${DATA}]`);
    for (const { dataset } of parts.filter((part) => part.contains(box))) {
      const [choice, keys] = [dataset.when ?? "", dataset.keys?.split(" ") ?? []];
      if (!keys.includes(this.form.text(choice))) ways[choice] = keys[0];
    }
    return ways;
  }

  /** A pick is shared with those of the same name and kind: one stratum is not a list of them. */
  #picks() {
    return all(this.form.element, `[data-picks] [name], .codes [name], [name=${DESIGN}]`).map(
      (control) => {
        const name = control.getAttribute("name") ?? "";
        const kind = control.closest("[data-widget]")?.getAttribute("data-widget");
        return { name, key: kind ? `${kind} ${name}` : name, fold: control.closest("details") };
      },
    );
  }

  /** Each pick as the last calculator had it, in plain sight, or else blank. @returns {Texts} */
  #lastPicks() {
    const [last, picks] = [openStudy.withData?.picks ?? {}, this.#picks()];
    const canBeChosen = (/** @type {string} */ design) =>
      all(this.form.element, `input[name=${DESIGN}], [name=${DESIGN}] option`).some(
        (option) => option.getAttribute("value") === design,
      );
    const carried = picks.filter(
      ({ name, key }) => last[key] && (name !== DESIGN || canBeChosen(last[key])),
    );
    for (const { fold } of carried) fold?.toggleAttribute("open", true);
    this.#carried = carried.map(({ name }) => name);
    return Object.fromEntries([
      ...picks.filter(({ name }) => name !== DESIGN).map(({ name }) => [name, ""]),
      ...carried.map(({ name, key }) => [name, last[key]]),
    ]);
  }

  #use() {
    const texts = { ...this.#waysToData(), ...this.#lastPicks(), [DATA]: "" };
    const lapsing = this.form.page.lapsingWith(texts);
    this.#wasApplying = true;
    this.#attach();
    this.form.edit({ ...lapsing, ...texts });
  }

  /**
   * An address never holds the open data, so one that calls for data and has none means them.
   * @param {URLSearchParams | null} link
   */
  arrive(link) {
    const study = openStudy.withData;
    const isInvited = Boolean(study) && String(link) === `${DATA}=`;
    if (isInvited) {
      // The example's settings may have opened it.
      for (const fold of all(this.form.element, "details.more")) fold.removeAttribute("open");
      this.form.rewrite({ ...this.#waysToData(), ...this.#lastPicks() });
    }
    const isSincePrepared = (study?.steps.length || study?.date_order) && this.#holdsTheOpenFile();
    if (link && study && this.#applies && (this.#isEmpty() || isSincePrepared)) this.#attach();
    this.#wasApplying = this.#applies;
  }

  /** Choosing “From my data” needs no second press. @returns {boolean} whether it edited the form */
  followEdit({ isByUser = true }) {
    const isNewlyChosen = isByUser && this.#applies && !this.#wasApplying;
    this.#wasApplying = this.#applies;
    if (!isNewlyChosen || !openStudy.withData || !this.#isEmpty()) return false;
    this.#use();
    return true;
  }

  /** A table given here becomes the open one, unless that would put another aside unasked. */
  #share({ isAsked = false } = {}) {
    const [content, study, { form }] = [this.#ownContent(), openStudy.withData, this];
    const isFree = !openStudy.isKept && (study ? study.isPassing : openStudy.trouble !== "newer");
    if (!content || !(isAsked || (isFree && !isEmbedded()))) return;
    const sheet = form.text("sheet") || null;
    if (this.#holdsTheOpenFile() && study?.sheet === sheet) return;
    const name = form.files.has(DATA) ? (form.fileNames.get(DATA) ?? "") : "";
    openStudy.openOther({ ...newStudy(name, content, pageLanguage()), sheet, isPassing: true });
    this.#noted = "";
  }

  /** Python has read the form. @param {import("./form.js").Echo} echo */
  echoed(echo) {
    const { form } = this;
    if (!echo[DATA]) return;
    this.#share();
    const unsuited = this.#carried.flatMap((name) => {
      const { mended, options = [], others = [] } = echo[name] ?? {};
      const isOffered = !others.includes(form.text(name)) && (options.length || !echo[name]?.blank);
      return typeof mended === "string" ? [[name, mended]] : isOffered ? [] : [[name, ""]];
    });
    // A value goes with its column, which shows only in the next reply.
    this.#carried = this.#carried.filter(
      (name) => unsuited.length && !unsuited.some(([n]) => n === name),
    );
    if (unsuited.length) return queueMicrotask(() => form.edit(Object.fromEntries(unsuited)));
    const made = this.#picks().filter(({ name }) => form.controls(name).length && form.text(name));
    const picks = Object.fromEntries(made.map(({ name, key }) => [key, form.text(name)]));
    // Compared with this page's own last picks, or two tabs would answer each other for ever.
    const written = JSON.stringify(picks);
    const isBegun = made.some(({ name }) => name !== DESIGN);
    if (!isBegun || written === this.#noted || !(form.study || this.#holdsTheOpenFile())) return;
    this.#noted = written;
    openStudy.note({ picks });
    if (form.study) form.study = openStudy.withData;
  }

  show() {
    const study = openStudy.withData;
    const isInUse = this.#applies && (this.form.study || this.#holdsTheOpenFile());
    this.offer.hidden = !study || Boolean(isInUse);
    showFileName(one(this.offer, "bdi"), study?.name);
  }
}
