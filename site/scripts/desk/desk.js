import { one, showOnly } from "../dom.js";
import { pageLanguage } from "../place.js";
import { draft, hasWords } from "../teaching/draft.js";

/**
 * @typedef {import("../teaching/draft.js").Source} Source
 * @typedef {typeof import("../own-script.js").SHARED} Shared
 */

const PACKS = ["homework", "teaching"];
const PAUSE_MS = 300;

/**
 * The draft on show, and the calls to Python about it. Emits "redraw" when the controls must be
 * filled in again, "change" at any change, and "review" once Python has checked the latest one.
 */
export class Desk extends EventTarget {
  source = draft.read();
  /** What `desk.review` said of `source`, or null until then. @type {any} */
  review = null;
  #shown = JSON.stringify(this.source);
  #reviewing = new AbortController();
  /** What "Try again" does, by job. @type {Map<unknown, () => void>} */
  #failed = new Map();

  /** @param {HTMLElement} page @param {AbortSignal} signal @param {Shared} shared */
  constructor(page, signal, shared) {
    super();
    this.page = page;
    this.signal = signal;
    this.shared = shared;
    shared.python.prepare(PACKS);
    if (!hasWords(this.source) && this.source.language !== pageLanguage()) {
      this.source.language = pageLanguage();
      this.#store();
    }
    draft.watch(() => this.#catchUp(), signal);
    addEventListener("pageshow", () => this.#catchUp(), { signal });
    signal.addEventListener("abort", () => this.#reviewing.abort());
  }

  /** @param {"redraw" | "change" | "review"} type @param {() => unknown} listener */
  on(type, listener) {
    this.addEventListener(type, listener);
  }

  /** Whether another tab had changed the draft. */
  #catchUp() {
    const stored = draft.read();
    if (JSON.stringify(stored) === this.#shown) return false;
    this.source = stored;
    this.show();
    one(this.page, "[data-elsewhere]").hidden = false;
    return true;
  }

  #store() {
    draft.write(this.source);
    this.#shown = JSON.stringify(this.source);
  }

  /**
   * An edit meant for a version that another tab has replaced is dropped, and the page says so.
   * @param {(source: Source) => unknown} edit
   * @returns {boolean} whether it was made
   */
  change(edit, { isTyping = false } = {}) {
    if (this.#catchUp()) return false;
    edit(this.source);
    this.#store();
    one(this.page, "[data-elsewhere]").hidden = true;
    this.show(isTyping);
    return true;
  }

  /** @param {Source} source */
  replace(source) {
    return this.change(() => {
      this.source = source;
    });
  }

  show(isTyping = false) {
    this.#shown = JSON.stringify(this.source);
    this.review = null;
    this.#failed.clear();
    showOnly(this.page, "storage", draft.storage);
    if (!isTyping) this.dispatchEvent(new Event("redraw"));
    this.dispatchEvent(new Event("change"));
    this.#reviewing.abort();
    this.#reviewing = new AbortController();
    const { signal } = this.#reviewing;
    setTimeout(() => signal.aborted || this.#check(signal), isTyping ? PAUSE_MS : 0);
  }

  /** @param {AbortSignal} signal */
  async #check(signal) {
    const review = await this.ask("desk.review", { source: this.source }, { signal });
    if (this.#catchUp()) return;
    // Points are stored as they were typed, until Python has read them.
    this.source.exercises.forEach((exercise, at) => {
      if (review.exercises[at].points) exercise.points = review.exercises[at].points;
    });
    if (JSON.stringify(this.source) !== this.#shown) this.#store();
    this.review = review;
    this.dispatchEvent(new Event("review"));
  }

  /** The review of the draft as it is now, once there is one. */
  async reviewed() {
    if (this.review) return this.review;
    if (this.#failed.has("desk.review")) this.show(true);
    await new Promise((resolve) => this.addEventListener("review", resolve, { once: true }));
    return this.review;
  }

  /**
   * A job that gives null has failed, and waits for `retry`. So a caller only sees answers.
   * @template T
   * @param {() => Promise<T | null>} job
   * @param {HTMLElement | string} asker a button, which waits meanwhile, or a name
   * @returns {Promise<T>}
   */
  persist(job, asker, signal = this.signal) {
    const button = asker instanceof HTMLElement ? asker : null;
    return new Promise((resolve) => {
      const attempt = async () => {
        if (button?.hasAttribute("aria-disabled")) return;
        this.#failed.delete(asker);
        button?.setAttribute("aria-disabled", "true");
        const reply = await job();
        button?.removeAttribute("aria-disabled");
        if (signal.aborted || this.signal.aborted) return;
        if (reply === null) this.#failed.set(asker, attempt);
        else resolve(reply);
      };
      attempt();
    });
  }

  /**
   * @param {string} entry
   * @param {object} request
   * @param {{button?: HTMLElement, signal?: AbortSignal, packs?: string[],
   *   files?: [string, Uint8Array][]}} options
   * @returns {Promise<any>}
   */
  async ask(entry, request, { button, signal = this.signal, packs = [], files } = {}) {
    // The call may wait its turn, while the draft goes on changing.
    const given = { ...structuredClone(request), lang: pageLanguage() };
    const job = { pack: [...PACKS, ...packs], entry, request: given, files };
    const call = () =>
      this.shared.python.call(job, { signal }).then(
        (reply) => ({ reply }),
        () => null,
      );
    return (await this.persist(call, button ?? entry, signal)).reply;
  }

  retry() {
    for (const attempt of [...this.#failed.values()]) attempt();
  }
}
