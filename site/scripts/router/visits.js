/**
 * What goes with one entry of the browser's history, apart from its address.
 * @typedef {object} Visit
 * @property {string} key
 * @property {Record<string, any>} kept what the page's script wants back, as JSON; no data sets
 * @property {import("./view.js").View} [view] how it was left; none on a first visit
 * @property {string} [unwritten] inputs typed too late to reach its address
 * @property {string} [continues] the key of the visit whose inputs it was given
 */

const VERSION = 1;
/** No browser's history is longer. */
const MOST_VISITS = 100;

const { version: build, root } = document.documentElement.dataset;
const STORED = `pyepi visits ${new URL(root ?? location.pathname, location.href)}`;

/** @returns {Visit} */
const fresh = () => ({ key: Math.random().toString(36).slice(2), kept: {} });

class Visits {
  /** The one on show. */
  current = fresh();
  /** The latest last. @type {Map<string, Visit>} */
  #known = new Map();
  /** Whether the address has already moved on from the page on show. */
  isLeft = false;

  /** Takes up what the tab's last document knew, and hands on to the next. */
  begin() {
    this.#takeStored();
    addEventListener("pageshow", ({ persisted }) => persisted && this.#takeStored());
  }

  #takeStored() {
    try {
      const stored = JSON.parse(sessionStorage.getItem(STORED) ?? "{}");
      sessionStorage.removeItem(STORED);
      // Another build may lay its pages out differently.
      if (stored.version !== VERSION || stored.build !== build) return;
      /** @type {Visit[]} */
      const earlier = stored.visits;
      this.#known = new Map([...earlier, ...this.#known.values()].map((v) => [v.key, v]));
    } catch {
      // With no storage, visits last as long as the document.
    }
  }

  store() {
    try {
      const visits = [...this.#known.values()];
      sessionStorage.setItem(STORED, JSON.stringify({ version: VERSION, build, visits }));
    } catch {
      // As above.
    }
  }

  /** Makes current the visit of the browser's present entry. @param {string} [continues] */
  arrive(continues) {
    const visit = this.#known.get(history.state?.visit) ?? { ...fresh(), continues };
    this.#known.delete(visit.key);
    this.#known.set(visit.key, visit);
    for (const key of [...this.#known.keys()].slice(0, -MOST_VISITS)) this.#known.delete(key);
    this.current = visit;
    this.isLeft = false;
    try {
      if (history.state?.visit !== visit.key) history.replaceState({ visit: visit.key }, "");
    } catch {
      // Safari throws if the history is changed too often.
    }
    return visit;
  }
}

export const visits = new Visits();
