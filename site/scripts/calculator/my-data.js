import { all, onAction, one } from "../dom.js";
import { isEmbedded, pageLanguage } from "../place.js";
import { openStudy } from "../study/open-study.js";
import { newStudy } from "../study/record.js";

/** @typedef {import("./form.js").Texts} Texts */

const DATA = "data";

/** @param {Uint8Array} first @param {Uint8Array} second */
const areSame = (first, second) =>
  first === second ||
  (first.length === second.length && first.every((byte, at) => byte === second[at]));

/** Joins a calculator to the open study: it offers those data, and shares its own and its picks. */
export class MyData {
  #wasApplying = false;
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
      if (form.study && form.study !== openStudy.current) {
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
    const [content, study] = [this.#ownContent(), openStudy.current];
    return Boolean(content && study && areSame(content, study.content));
  }

  #isEmpty() {
    return !this.form.files.has(DATA) && !this.form.text(DATA).trim();
  }

  #attach() {
    const { form } = this;
    form.study = openStudy.current;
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

  #pickNames() {
    const controls = all(this.form.element, "[data-picks] [name], .codes [name]");
    return controls.map((control) => control.getAttribute("name") ?? "");
  }

  /** Each pick as the last calculator had it, or else blank. @returns {Texts} */
  #lastPicks() {
    const picks = openStudy.current?.picks ?? {};
    const names = this.#pickNames();
    this.#carried = names.filter((name) => picks[name]);
    return Object.fromEntries(names.map((name) => [name, picks[name] ?? ""]));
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
    const study = openStudy.current;
    const isInvited = Boolean(study) && String(link) === `${DATA}=`;
    if (isInvited) this.form.rewrite({ ...this.#waysToData(), ...this.#lastPicks() });
    const isSincePrepared = (study?.steps.length || study?.date_order) && this.#holdsTheOpenFile();
    if (link && study && this.#applies && (this.#isEmpty() || isSincePrepared)) this.#attach();
    this.#wasApplying = this.#applies;
  }

  /** Choosing “From my data” needs no second press. @returns {boolean} whether it edited the form */
  followEdit({ isByUser = true }) {
    const isNewlyChosen = isByUser && this.#applies && !this.#wasApplying;
    this.#wasApplying = this.#applies;
    if (!isNewlyChosen || !openStudy.current || !this.#isEmpty()) return false;
    this.#use();
    return true;
  }

  /** A table given here becomes the open one, unless that would undo work or keep it unasked. */
  #share({ isAsked = false } = {}) {
    const [content, study, { form }] = [this.#ownContent(), openStudy.current, this];
    if (!content || (!isAsked && (study?.steps.length || openStudy.isKept || isEmbedded()))) return;
    if (!isAsked && openStudy.trouble === "newer") return;
    const sheet = form.text("sheet") || null;
    if (this.#holdsTheOpenFile() && study?.sheet === sheet) return;
    const name = form.files.has(DATA) ? (form.fileNames.get(DATA) ?? "") : "";
    openStudy.replace({ ...newStudy(name, content, pageLanguage()), sheet });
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
    this.#carried = [];
    if (unsuited.length) return queueMicrotask(() => form.edit(Object.fromEntries(unsuited)));
    const made = this.#pickNames().filter((name) => form.controls(name).length && form.text(name));
    const picks = Object.fromEntries(made.map((name) => [name, form.text(name)]));
    const isNews =
      made.length && JSON.stringify(picks) !== JSON.stringify(openStudy.current?.picks);
    if (!isNews || !(form.study || this.#holdsTheOpenFile())) return;
    openStudy.note({ picks });
    if (form.study) form.study = openStudy.current;
  }

  show() {
    const study = openStudy.current;
    const isInUse = this.#applies && (this.form.study || this.#holdsTheOpenFile());
    this.offer.hidden = !study || Boolean(isInUse);
    const name = one(this.offer, "bdi");
    name.textContent = study?.name || (name.dataset.unnamed ?? "");
  }
}
