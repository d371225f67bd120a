import { onAction, one, showOnly } from "../dom.js";
import { pageLanguage } from "../place.js";
import { openStudy } from "../study/open-study.js";
import { holds, NO_DATA, newStudy } from "../study/record.js";
import { downloadWord } from "../word.js";

/**
 * @typedef {import("../study/record.js").Item} Item
 * @typedef {import("./form.js").Texts} Texts
 */

/** A longer table would not leave room in the tab's storage. */
const LONGEST_TABLE_CARRIED = 200_000;

/** Takes the answer on show to the user's report, or to a Word document of its own. */
export class Reporting {
  /** The inputs that gave the answer, unless it is being replaced. @type {Texts | null} */
  #shown = null;
  /** What was pressed meanwhile. @type {(() => unknown) | null} */
  #awaiting = null;
  /** The report's item from which the form was filled. @type {Item | null} */
  #origin = null;

  /**
   * @param {HTMLElement} page @param {HTMLElement} tools
   * @param {import("./form.js").Form} form @param {import("./my-data.js").MyData | null} myData
   */
  constructor(page, tools, form, myData) {
    this.name = page.dataset.calculator ?? "";
    this.tools = tools;
    this.form = form;
    this.myData = myData;
    /** @param {(texts: Texts, button: HTMLElement) => unknown} act */
    const onceAnswered = (act) => (/** @type {HTMLElement} */ button) => {
      this.#awaiting = () => this.#shown && act(this.#shown, button);
      if (this.#shown) this.answered();
    };
    onAction(tools, {
      "add-to-report": onceAnswered((texts) => this.#add(texts, null)),
      "update-item": onceAnswered((texts) => this.#add(texts, this.#origin)),
      word: onceAnswered((texts, button) => this.#download(texts, button)),
    });
  }

  answered() {
    const pressed = this.#awaiting;
    this.#shown = this.form.texts();
    this.#awaiting = null;
    pressed?.();
  }

  outdate() {
    this.#shown = this.#awaiting = null;
    showOnly(this.tools, "added", "");
  }

  /** With what another page sent, whose table stays out of links. @param {Texts} texts @param {boolean} usesStudy */
  fill(texts, usesStudy) {
    const { form } = this;
    form.replace(texts);
    for (const { consent } of form.widgets)
      if (consent && !form.isBorrowed(consent.name)) form.withheld.add(consent.name);
    form.rewrite({});
    this.myData?.resume(usesStudy);
  }

  /** Fills the form from the item that the report page sent, if it sent one. */
  reopen() {
    const sent = openStudy.reopened;
    openStudy.reopened = null;
    if (sent?.item.calculator !== this.name) return false;
    this.fill(sent.texts, sent.item.uses_study);
    this.#origin = sent.item;
    one(this.tools, "[data-action=update-item]").hidden = false;
    return true;
  }

  /** @param {Texts} texts @param {boolean} usesStudy @returns {Item} */
  #item(texts, usesStudy) {
    const apart = usesStudy ? ["data", "sheet"] : [];
    const isGiven = (/** @type {[string, string]} */ [name, text]) =>
      !apart.includes(name) && (text.trim() || this.form.defaults[name]);
    return {
      calculator: this.name,
      inputs: Object.fromEntries(Object.entries(texts).filter(isGiven)),
      lang: pageLanguage(),
      uses_study: usesStudy,
      title: "",
      note: "",
      with_working: false,
    };
  }

  /** Null if its table is not the open data, and is too large to go with it. @param {Texts} texts */
  #itemToKeep(texts) {
    const isOnOpenData = Boolean(this.myData?.isOnOpenData);
    if (isOnOpenData || !this.form.isWithheld("data")) return this.#item(texts, isOnOpenData);
    const box = this.form.widgets.find(({ consent }) => consent?.name === "data");
    const data = box?.consent?.source.text();
    if (!data || data.length > LONGEST_TABLE_CARRIED) return null;
    return this.#item({ ...texts, data, sheet: "" }, false);
  }

  /** @param {Texts} texts @param {Item | null} replaced */
  async #add(texts, replaced) {
    await openStudy.load();
    const item = this.#itemToKeep(texts);
    if (openStudy.trouble === "newer") return this.#tell("newer");
    if (!item) return this.#tell("apart");
    const { title, items } = openStudy.report;
    if (holds(items, item)) return this.#tell("there");
    const at = replaced ? items.findIndex((each) => holds([each], replaced)) : -1;
    const changed = [...items];
    if (at < 0) changed.push(item);
    else {
      const { title, note, with_working } = items[at];
      this.#origin = changed[at] = { ...item, title, note, with_working };
    }
    await openStudy.setReport({ title, items: changed });
    if (openStudy.trouble === "not-in-tab") this.#tell("unstored");
    else if (!item.uses_study && this.form.isWithheld("data")) this.#tell("copied");
    else this.#tell(at < 0 ? "added" : "updated");
  }

  /** @param {string} outcome */
  #tell(outcome) {
    one(this.tools, "[data-item-count]").textContent = String(openStudy.report.items.length);
    showOnly(this.tools, "added", outcome);
    one(this.tools, ".outcome").scrollIntoView({ block: "nearest" });
  }

  /** @param {Texts} texts @param {HTMLElement} button */
  #download(texts, button) {
    const { form } = this;
    const file = new Map(form.filesInUse()).get("data");
    const name = (file && form.fileNames.get("data")) || "";
    const own = { ...newStudy(name, file ?? NO_DATA, pageLanguage()), sheet: texts.sheet || null };
    const report = { title: "", items: [this.#item(texts, Boolean(file))] };
    downloadWord({ ...((file && form.study) || own), report }, this.name, button);
  }
}
