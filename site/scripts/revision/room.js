import { all, focusableScrolling, one, showOnly } from "../dom.js";
import { asker } from "../exercises/asking.js";
import { progressOf } from "../exercises/progress.js";
import { Question } from "../exercises/question.js";
import { pageLanguage } from "../place.js";
import { ownPapers } from "./papers.js";

/**
 * @typedef {import("./papers.js").Paper} Paper
 * @typedef {import("./papers.js").Part} Part
 * @typedef {{id: string, chapter: number, calculator: string | null}} Source
 * @typedef {{seed: string, html: string,
 *   verdicts: Record<string, import("../exercises/progress.js").Verdict>}} Marked
 */

/** What every view of the page works with. It sends "move" when another view may be due. */
export class Room extends EventTarget {
  /** Aborts when the view on show is replaced. */
  #view = new AbortController();
  #ask;

  /**
   * @param {HTMLElement} page
   * @param {AbortSignal} signal
   * @param {typeof import("../own-script.js").SHARED} shared
   * @param {import("../exercises/catalogue.js").Catalogue} catalogue
   */
  constructor(page, signal, shared, catalogue) {
    super();
    this.page = page;
    this.kind = /** @type {import("./papers.js").Kind} */ (page.dataset.kind);
    this.words = one(page, "[data-revision-words]").dataset;
    this.papers = ownPapers();
    this.progress = progressOf(catalogue);
    this.pointAt = shared.pointAt;
    /** @type {Source[]} */
    this.sources = JSON.parse(one(page, "[data-sources]").textContent ?? "");
    this.#ask = asker(page, "revision", signal, shared);
    signal.addEventListener("abort", () => this.#view.abort());
  }

  /** Shows a view. Its listeners are added with the signal returned. @param {string} name */
  enter(name) {
    this.#view.abort();
    this.#view = new AbortController();
    this.page.dataset.showing = name;
    showOnly(this.page, "view", name);
    one(this.page, "[data-unkept]").hidden = this.papers.isKept;
    for (const box of all(this.page, "[data-screen], [data-corrections]")) box.replaceChildren();
    return this.#view.signal;
  }

  move() {
    this.dispatchEvent(new Event("move"));
  }

  /** Runs `actions[name]` when a `data-action` of the present view is pressed. @param {Record<string, (button: HTMLElement) => unknown>} actions */
  on(actions) {
    const pressed = (/** @type {Event} */ { target }) => {
      const button = target instanceof Element && target.closest("[data-action]");
      if (button instanceof HTMLElement) actions[button.dataset.action ?? ""]?.(button);
    };
    this.page.addEventListener("click", pressed, { signal: this.#view.signal });
  }

  /**
   * Calls Python, with the calculators of `parts` alone. It never answers a view that has gone.
   * @param {string} entry @param {object} request @param {Part[]} parts @returns {Promise<any>}
   */
  async ask(entry, request, parts = []) {
    const { signal } = this.#view;
    const sources = parts.map(({ exercise }) => this.sources.find(({ id }) => id === exercise));
    const packs = ["revision", ...sources.flatMap((source) => source?.calculator ?? [])];
    const reply = sources.includes(undefined)
      ? { isOutdated: true }
      : await this.#ask(entry, { ...request, kind: this.kind, lang: pageLanguage() }, packs);
    if (reply.isOutdated && !signal.aborted) {
      this.papers.put(this.kind, undefined);
      this.dispatchEvent(new Event("outdated"));
    }
    return signal.aborted ? new Promise(() => {}) : reply;
  }

  /** @param {Paper} paper @param {(paper: Paper) => unknown} change @returns {Paper} as it now is */
  change(paper, change) {
    const changed = this.papers.change(this.kind, paper, change);
    if (!changed) this.move();
    return changed ?? paper;
  }

  /**
   * Counts answers towards their skills. Progress takes each question of a paper once.
   * @param {Paper} paper @param {Part} part @param {string} seed @param {Marked["verdicts"]} verdicts
   */
  count({ id }, { exercise }, seed, verdicts) {
    for (const [question, verdict] of Object.entries(verdicts)) {
      this.progress.record({ exercise, seed, question, round: `${this.kind}-${id}` }, verdict);
    }
  }

  /** Fetches the working when its fold is opened. @param {HTMLElement} within @param {Part} part */
  offerWorking(within, part) {
    const fold = within.querySelector(".solution");
    fold?.addEventListener("toggle", async () => {
      const box = one(fold, "[data-working]");
      if (box.hasChildNodes()) return;
      box.innerHTML = (await this.ask("working", { part }, [part])).html;
      focusableScrolling(box);
    });
  }
}

/** @param {ParentNode} within */
export const questionsIn = (within) =>
  all(within, "[data-question]").map((element) => new Question(element));
