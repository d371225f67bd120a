import { one, showOnly } from "../dom.js";

/**
 * What a widget knows of its data.
 * @typedef {object} Source
 * @property {() => boolean} isRead whether they can be used
 * @property {() => boolean} [isApart] whether they are the open study, which no link can hold
 * @property {() => string | undefined} text as a link would hold them, if one can
 * @property {import("../calculator/form.js").Texts} [cleared] inputs that this text makes void
 *
 * Whether the user's own data are in links, or why not. "none" is for an example's or a link's.
 * @typedef {"none" | "given" | "offered" | "too-long" | "apart" | "unread"} Sharing
 */

/** Keeps the user's own data out of links until they tick the box of `parts.consent`. */
export class Consent {
  /** The text that the user agreed to put in links. @type {string | null} */
  #agreed = null;

  /**
   * @param {HTMLElement} element the widget
   * @param {import("../calculator/form.js").Form} form
   * @param {Source} source
   */
  constructor(element, form, source) {
    const box = /** @type {HTMLTextAreaElement} */ (one(element, "textarea"));
    this.element = element;
    this.form = form;
    this.source = source;
    this.name = box.name;
    // The form hears of this input next, by when the text is already withheld.
    box.addEventListener("input", () => form.withheld.add(this.name));
    onConsent(element, (isGiven) => this.give(isGiven));
  }

  #textForLink() {
    const text = this.source.text();
    return text && text.length <= Number(this.element.dataset.longestInLink) ? text : null;
  }

  /** @returns {Sharing} */
  get sharing() {
    const { form, name } = this;
    if (!form.controls(name).length) return "none";
    if (!form.isWithheld(name)) return this.#agreed === form.text(name) ? "given" : "none";
    if (!this.source.isRead()) return "unread";
    if (this.source.isApart?.()) return "apart";
    return this.#textForLink() ? "offered" : "too-long";
  }

  /** @param {boolean} isGiven */
  give(isGiven) {
    const { form, name } = this;
    const text = isGiven ? this.#textForLink() : null;
    this.#agreed = text;
    if (text) {
      form.files.delete(name);
      form.withheld.delete(name);
    } else form.withheld.add(name);
    form.edit(text ? { ...this.source.cleared, [name]: text } : {});
  }

  show() {
    showSharing(this.element, this.sharing);
  }
}

/** @param {HTMLElement} within @returns {HTMLInputElement} */
const tickBox = (within) => one(within, "[data-consent]");

/** @param {HTMLElement} within @param {(isGiven: boolean) => void} give */
export function onConsent(within, give) {
  tickBox(within).addEventListener("change", () => give(tickBox(within).checked));
}

/** @param {HTMLElement} within @param {Sharing} sharing */
export function showSharing(within, sharing) {
  showOnly(within, "sharing", sharing);
  tickBox(within).checked = sharing === "given";
}
