import { all } from "../dom.js";
import { keepPastedCellsApart } from "../widgets/cells.js";
import { WIDGETS } from "../widgets/index.js";

/**
 * @typedef {Record<string, string>} Texts the text of each input, by name
 * @typedef {Record<string, any>} Echo what Python says of the inputs to their widgets
 * @typedef {HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement} Control
 * @typedef {{field: string, message: string, lines: string[], cell: [number, number] | null}} Fault
 *
 * What a widget's script may do; all are optional.
 * @typedef {object} Widget
 * @property {() => void} [changed] the form's texts have changed, and Python has not seen them
 * @property {(echo: Echo) => void} [echoed] Python has read the form's present texts
 * @property {(fault: Fault) => Element | undefined} [locate] the element to mark for a fault
 * @property {import("../widgets/consent.js").Consent} [consent] if its input is kept out of links
 * @property {() => [string, Uint8Array][]} [asFiles] its input, as the report's Python may read it
 *
 * What came of a pasted block: notes by input, or a refusal to `show`. It lasts until the next edit.
 * @typedef {{notes?: Record<string, string[]>, show?: () => void}} Pasted
 *
 * What a form needs of its page.
 * @typedef {object} Page
 * @property {Texts[]} examples
 * @property {(edit: Texts) => Texts} lapsingWith the settings that an edit takes back
 * @property {(names: string[]) => void} edited
 * @property {(request: object, place: (reply: any) => Pasted) => void} readBlock
 */

/** @param {Control} control @returns {control is HTMLInputElement} */
const isTicked = (control) => control.type === "radio" || control.type === "checkbox";

/** A calculator's inputs as text. The controls show these texts; they are not their store. */
export class Form {
  /** Inputs that are a file's bytes. @type {Map<string, Uint8Array>} */
  files = new Map();
  /** @type {Map<string, string>} */
  fileNames = new Map();
  /** The open study, if its file is the data. @type {import("../study/record.js").Study | null} */
  study = null;
  /** Inputs that stay out of links. @type {Set<string>} */
  withheld = new Set();
  /** @type {Texts} */
  #texts = {};
  /** What a link gave goes to Python even with no control for it, which then says what is wrong. */
  #linked = new Set();
  /** What the user has set since a link or an example filled the form. @type {Set<string>} */
  #own = new Set();

  /**
   * @param {HTMLFormElement} element
   * @param {Texts} defaults
   * @param {Page} page
   */
  constructor(element, defaults, page) {
    this.element = element;
    this.defaults = defaults;
    this.page = page;
    this.#texts = { ...defaults };
    for (const control of this.#enabled()) {
      if (control.type !== "radio" || /** @type {HTMLInputElement} */ (control).checked) {
        this.#texts[control.name] = this.#textOf(control);
      }
    }
    /** @type {Widget[]} */
    this.widgets = all(element, "[data-widget]").map((widget) =>
      WIDGETS[widget.dataset.widget ?? ""](widget, this),
    );
    keepPastedCellsApart(element);
    element.addEventListener("submit", (event) => event.preventDefault());
    element.addEventListener("input", ({ target }) => {
      const control = /** @type {Control} */ (target);
      if (control.name && control.type !== "file")
        this.edit({ [control.name]: this.#textOf(control) });
    });
    this.#show();
  }

  /** @param {Control} control */
  #textOf(control) {
    return isTicked(control) && control.type === "checkbox"
      ? String(control.checked)
      : control.value;
  }

  /** @returns {Control[]} */
  #enabled() {
    return all(this.element, ":is(input, textarea, select)[name]:enabled:not([type=file])");
  }

  /** @param {string} name */
  controls(name) {
    return this.#enabled().filter((control) => control.name === name);
  }

  /** @param {string} name */
  text(name) {
    return Object.hasOwn(this.#texts, name) ? this.#texts[name] : "";
  }

  /** The inputs that apply, as Python is given them. @returns {Texts} */
  texts() {
    const names = [...this.#enabled().map((control) => control.name), ...this.#linked];
    return Object.fromEntries(names.map((name) => [name, this.text(name)]));
  }

  /** The inputs that are the user's own, and not a link's or an example's. */
  own() {
    return [...this.#own, ...this.withheld];
  }

  /** Whether an input applies, and holds data that links lack. @param {string} name */
  isWithheld(name) {
    const isFilled = this.files.has(name) || this.text(name).trim() !== "";
    return this.withheld.has(name) && isFilled && this.controls(name).length > 0;
  }

  isWithholding() {
    return [...this.withheld].some((name) => this.isWithheld(name));
  }

  /** Whether an input holds what an example puts in it. @param {string} name */
  isBorrowed(name) {
    return this.page.examples.some((texts) => (texts[name] ?? "") === this.text(name));
  }

  /** @returns {[string, Uint8Array][]} */
  filesInUse() {
    return [...this.files].filter(([name]) => this.controls(name).length);
  }

  #show() {
    for (const part of all(this.element, "fieldset[data-when]")) {
      const applies = part.dataset.keys?.split(" ").includes(this.text(part.dataset.when ?? ""));
      part.hidden = /** @type {HTMLFieldSetElement} */ (part).disabled = !applies;
    }
    for (const control of this.#enabled()) {
      const text = this.text(control.name);
      if (isTicked(control)) control.checked = control.value === text;
      else if (control.value !== text) control.value = text;
    }
    for (const widget of this.widgets) widget.changed?.();
  }

  /** A change that the user made. @param {Texts} texts */
  edit(texts) {
    this.#linked.clear();
    this.rewrite({ ...this.page.lapsingWith(texts), ...texts });
    for (const name of Object.keys(texts)) this.#own.add(name);
    this.page.edited(Object.keys(texts));
  }

  /** Other text for the same values. @param {Texts} texts */
  rewrite(texts) {
    this.#texts = { ...this.#texts, ...texts };
    this.#show();
  }

  /** Starts again from a link's or an example's inputs. @param {Texts} texts */
  replace(texts) {
    this.files.clear();
    this.study = null;
    this.withheld.clear();
    this.#own.clear();
    this.#linked = new Set(Object.keys(texts));
    this.#texts = { ...this.defaults, ...texts, ...this.#impliedChoices(texts) };
    this.#show();
    for (const fold of all(this.element, "details.more")) {
      const isChanged = (/** @type {Control} */ { name }) =>
        this.text(name) !== this.defaults[name];
      if (this.#enabled().some((control) => fold.contains(control) && isChanged(control))) {
        fold.toggleAttribute("open", true);
      }
    }
  }

  /** A link need not name its alternative: this follows `Either` in Python. @param {Texts} texts */
  #impliedChoices(texts) {
    /** @type {Texts} */
    const implied = {};
    for (const { dataset } of all(this.element, "[data-telltales]")) {
      /** @type {[string, string[]][][]} */
      const [telltales, ways] = [dataset.telltales, dataset.ways].map((text) =>
        JSON.parse(text ?? ""),
      );
      const given = (/** @type {[string, string[]]} */ [, names]) =>
        new Set(names.filter((name) => texts[name]?.trim())).size;
      const fullest = ways.reduce((best, way) => (given(way) > given(best) ? way : best));
      if (!texts[dataset.choice ?? ""]?.trim())
        implied[dataset.choice ?? ""] = (telltales.find(given) ?? fullest)[0];
    }
    return implied;
  }

  /** @param {Echo} echo */
  echo(echo) {
    for (const widget of this.widgets) widget.echoed?.(echo);
  }
}
