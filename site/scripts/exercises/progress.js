/**
 * What a student has done, kept in localStorage. docs/exercises.md describes the format.
 * @typedef {{text: string, right: boolean}} Kept
 * @typedef {{seed: string, answers: Record<string, Kept>, solved: boolean}} Entry
 */
const KEY = "pyepi.exercises";
const VERSION = 1;

/** @param {any} entry @returns {entry is Entry} */
const isEntry = (entry) =>
  typeof entry?.seed === "string" &&
  entry.answers instanceof Object &&
  Object.values(entry.answers).every((kept) => typeof kept?.text === "string");

/** @param {string | null} text @returns {any} */
function parsed(text) {
  try {
    return JSON.parse(text ?? "null");
  } catch {
    return null;
  }
}

/** Where storage is refused, or holds a later format, progress lasts as long as the page. */
export class Progress {
  /** @type {"kept" | "unavailable" | "newer"} */
  storage = "kept";
  /** @type {Map<string, Entry>} */
  #entries = new Map();

  constructor() {
    this.#load();
  }

  /** @param {(storage: Storage) => unknown} use */
  #withStorage(use) {
    try {
      if (this.storage === "kept") use(localStorage);
    } catch {
      this.storage = "unavailable";
    }
  }

  #load() {
    this.#withStorage((storage) => {
      const saved = parsed(storage.getItem(KEY));
      if (saved?.version > VERSION) this.storage = "newer";
      const entries = saved?.version === VERSION ? Object.entries(saved.exercises ?? {}) : [];
      this.#entries = new Map(entries.filter(([, entry]) => isEntry(entry)));
    });
  }

  /** @param {string} id */
  get(id) {
    return this.#entries.get(id);
  }

  /** @param {string} id @param {(entry: Entry | undefined) => Entry} change */
  update(id, change) {
    // Another tab may have saved since.
    this.#load();
    this.#entries.set(id, change(this.#entries.get(id)));
    const exercises = Object.fromEntries(this.#entries);
    this.#withStorage((storage) =>
      storage.setItem(KEY, JSON.stringify({ version: VERSION, exercises })),
    );
  }

  clear() {
    this.#entries.clear();
    this.storage = "kept";
    this.#withStorage((storage) => storage.removeItem(KEY));
  }
}
