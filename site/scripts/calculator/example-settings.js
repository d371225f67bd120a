import { onAction, one } from "../dom.js";

/**
 * @typedef {import("./form.js").Texts} Texts
 *
 * What `_publish/example_settings.py` says of a form.
 * @typedef {object} Setup
 * @property {Record<string, string>} labels of the inputs that are settings
 * @property {{label: string, names: string[], counts: string[]}} headings of a table of four counts
 * @property {string[]} data the inputs that some settings last no longer than
 * @property {string[]} lapsing those settings
 */

/** @param {string} text */
const items = (text) => text.split(/\n./.test(text) ? "\n" : ";").map((item) => item.trim());

/** Whether a text is an example's, perhaps corrected. @param {string} text @param {string} original */
function isMostly(text, original = "") {
  const [present, wanted] = [new Set(items(text)), items(original)];
  return 2 * wanted.filter((item) => present.has(item)).length > wanted.length;
}

/** Keeps an example's settings from passing unseen onto the user's own data. */
export class ExampleSettings {
  /** The example that the form last held. @type {Texts | undefined} */
  #origin;

  /** @param {HTMLElement} page @param {import("./form.js").Form} form @param {Setup} setup */
  constructor(page, form, setup) {
    this.notice = one(page, ".leftovers");
    this.form = form;
    this.setup = setup;
    onAction(this.notice, {
      "reset-leftovers": () => {
        const names = this.#leftovers();
        form.edit(this.#defaults(names));
        form.controls(names[0])[0]?.focus();
      },
    });
  }

  /** @param {string[]} names */
  #defaults(names) {
    return Object.fromEntries(names.map((name) => [name, this.form.defaults[name]]));
  }

  /** Those of these settings that only the example has set. @param {string[]} names @param {Texts} example */
  #setBy(names, example) {
    const { form } = this;
    const own = form.own();
    return names.filter(
      (name) =>
        form.text(name) === example[name] &&
        form.text(name) !== form.defaults[name] &&
        !own.includes(name),
    );
  }

  /** Headings are left over only once every count has changed: until then, the study is the same. */
  #leftovers() {
    const [origin, { labels, headings }] = [this.#origin, this.setup];
    if (!origin) return [];
    const isAnotherStudy = headings.counts.every((name) => this.form.text(name) !== origin[name]);
    const names = [...Object.keys(labels), ...(isAnotherStudy ? headings.names : [])];
    const applying = names.filter((name) => this.form.controls(name)[0]);
    return this.#setBy(applying, origin);
  }

  /** The defaults of the settings whose example an edit replaces. @param {Texts} edit */
  lapsingWith(edit) {
    const { data, lapsing } = this.setup;
    if (!data.some((name) => Object.hasOwn(edit, name))) return {};
    const holds = (/** @type {Texts} */ example, /** @type {Texts} */ changes) =>
      data.every((name) => isMostly(changes[name] ?? this.form.text(name), example[name]));
    const replaced = this.form.page.examples.filter(
      (each) => holds(each, {}) && !holds(each, edit),
    );
    // An example of typed counts has no data set to compare: any that is given replaces it.
    const origin = this.#origin;
    if (origin && !data.some((name) => origin[name])) replaced.push(origin);
    return this.#defaults(replaced.flatMap((example) => this.#setBy(lapsing, example)));
  }

  forget() {
    this.#origin = undefined;
  }

  /** Names the settings that remain. @param {Texts | undefined} example if the form holds one */
  show(example) {
    this.#origin = example ?? this.#origin;
    const { labels, headings } = this.setup;
    const hasOwnData = this.form.own().some((name) => !Object.hasOwn(labels, name));
    const names = !example && hasOwnData ? this.#leftovers() : [];
    this.notice.hidden = !names.length;
    const named = new Set(names.map((name) => labels[name] ?? headings.label));
    one(this.notice, "span").textContent = [...named].join(", ");
  }
}
