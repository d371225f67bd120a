// The report page. Python writes its contents and its document; this script passes on presses.
import {
  all,
  focusableScrolling,
  fromTemplate,
  make,
  onAction,
  one,
  showFileName,
  showOnly,
} from "../dom.js";
import { decoded } from "../letters.js";
import { isLeftOut } from "../place.js";
import { fileName } from "../saving.js";
import { downloadExport, offerKeeping } from "../study/keeping.js";
import { asking } from "../workbench/asking.js";
import { Arranging } from "./arranging.js";

/** @typedef {import("../workbench/asking.js").Shared} Shared */

class ReportPage {
  #isComputing = false;
  /** The data that the document on show was computed on. @type {unknown[]} */
  #shownData = [];
  /** What Python failed on, if not on the page itself. @type {(() => unknown) | null} */
  #unfinished = null;

  /** @param {HTMLElement} page @param {AbortSignal} signal @param {Shared} shared */
  constructor(page, signal, shared) {
    const { openStudy, python, showStatus, copyTable } = shared;
    this.page = page;
    this.signal = signal;
    this.shared = shared;
    this.store = openStudy;
    this.ask = asking(shared, signal, "report");
    this.askOfData = asking(shared, signal);
    this.preview = one(page, ".document");
    this.arranging = new Arranging(page, shared, () => this.show());

    offerKeeping(page, shared, signal);
    showStatus(page, python, { retry: () => (this.#unfinished ?? (() => this.show()))(), signal });
    const follow = () => {
      if (!openStudy.current) this.arranging.forgetRemovals();
      this.show();
    };
    openStudy.addEventListener("change", follow, { signal });
    onAction(page, {
      word: (button) => this.#download(button),
      print: () => print(),
      export: (button) => downloadExport(this.askOfData, button, (lines) => this.#refuse(lines)),
      reopen: (button) => this.#reopen(button),
      "copy-table": copyTable,
    });
    // The keys of sections last for one visit, so they stay out of the address.
    this.arranging.list.addEventListener("click", (click) => {
      const link = click.target instanceof Element && click.target.closest("a");
      if (!link) return;
      click.preventDefault();
      const section = this.preview.querySelector(link.getAttribute("href") ?? "");
      if (!(section instanceof HTMLElement)) return;
      section.tabIndex = -1;
      section.scrollIntoView();
      section.focus({ preventScroll: true });
    });
  }

  /** @param {HTMLElement} button */
  async #download(button) {
    const { current } = this.store;
    if (!current) return;
    const { value, placeholder } = this.arranging.titleBox;
    const name = fileName(value) || fileName(placeholder) || "pyepi";
    const isDone = await this.shared.downloadWord(current, name, button);
    this.#unfinished = isDone ? null : () => this.#download(button);
  }

  /** The inputs go in memory, as they may hold a table. @param {HTMLElement} button */
  async #reopen(button) {
    const item = this.store.report.items[this.arranging.positionOf(button)];
    const link = one(this.page, "[data-to-calculator]");
    if (item && isLeftOut(item.calculator)) return this.#refuse([link.dataset.missing ?? ""]);
    const texts = item && (await this.ask("inputs_to_reopen", { item }, { study: null }));
    if (!texts) return;
    this.store.reopened = { item, texts };
    const home = link.getAttribute("href") ?? "";
    const isSingleFile = home.startsWith("#");
    const href = isSingleFile ? `${home}/${item.calculator}` : `${home}${item.calculator}/`;
    this.page.appendChild(make("a", { href, hidden: "" })).click();
  }

  /** @param {string[]} lines */
  #refuse(lines) {
    const box = one(this.page, "[data-refusal]");
    box.hidden = !lines.length;
    box.replaceChildren(...lines.map((line) => make("p", {}, line)));
  }

  /** What needs no Python. Figures computed on other data are taken away at once. */
  #showOutline() {
    const { report, withData } = this.store;
    const { titleBox, list } = this.arranging;
    showOnly(this.page, "view", report.items.length ? "filled" : "empty");
    if (titleBox.value !== report.title) titleBox.value = report.title;
    const origin = one(this.page, "[data-origin]");
    origin.hidden = !withData;
    showFileName(one(origin, "bdi"), withData?.name);
    const { content, steps, sheet, date_order } = withData ?? {};
    const data = [content, JSON.stringify([steps, sheet, date_order])];
    if (!report.items.length || data.some((part, at) => part !== this.#shownData[at]))
      this.preview.replaceChildren();
    if (!report.items.length) list.replaceChildren();
    this.#shownData = data;
  }

  /** A call is not cut short by an edit, since the next one builds on what it computes. */
  async show() {
    if (this.signal.aborted) return;
    this.#showOutline();
    const study = this.store.current;
    const mayBePacked = study?.isPassing && study.name.endsWith(".pyepi");
    if (this.#isComputing || !study || !(study.report.items.length || mayBePacked)) return;
    const isLatest = () => study === this.store.current;
    this.#isComputing = true;
    this.#unfinished = null;
    this.page.setAttribute("aria-busy", "true");
    const onEarly = (/** @type {string} */ html) => isLatest() && this.arranging.show(html);
    const request = { keys: this.arranging.keys() };
    const reply = await this.ask("show", request, { onEarly, signal: this.signal });
    this.#isComputing = false;
    this.page.removeAttribute("aria-busy");
    if (!isLatest()) this.show();
    else if (reply?.isPacked) this.#unpack(study);
    else if (reply) this.#receive(reply);
    else this.preview.replaceChildren();
  }

  /** A calculator was given a saved study. @param {import("../study/record.js").Study} study */
  async #unpack(study) {
    const reply = await this.askOfData("check");
    if (reply?.refusal) this.#refuse(reply.refusal);
    else if (reply)
      this.store.unpack({ ...study, ...reply.study, content: decoded(reply.content) });
  }

  /** @param {{contents: string, document: string, title: string}} reply */
  #receive(reply) {
    this.arranging.show(reply.contents);
    if (!this.store.report.title) this.arranging.titleBox.placeholder = reply.title;
    const fresh = make("div");
    fresh.innerHTML = reply.document;
    for (const table of all(fresh, "figure.table"))
      table.append(fromTemplate(this.page, "table-tools"));
    this.shared.morphdom(this.preview, fresh, {
      childrenOnly: true,
      onBeforeElUpdated: (/** @type {Node} */ old, /** @type {Node} */ next) =>
        !old.isEqualNode(next),
    });
    focusableScrolling(this.preview);
  }
}

/** @param {HTMLElement} page @param {AbortSignal} signal @param {Shared} shared */
export async function report(page, signal, shared) {
  await shared.openStudy.load();
  if (!signal.aborted) new ReportPage(page, signal, shared).show();
}
