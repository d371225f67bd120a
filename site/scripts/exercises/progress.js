/**
 * What a student has done, kept in localStorage. docs/exercises.md describes the format.
 * @typedef {Record<string, {text: string, right: boolean}>} Answers
 * @typedef {{seed: string, answers: Answers}} Draw
 * @typedef {{seed: string, draws: Draw[], solved: boolean}} Entry
 */
const KEY = "pyepi.exercises";
const VERSION = 2;

/** @param {any} draw @returns {draw is Draw} */
const isDraw = (draw) =>
  typeof draw?.seed === "string" &&
  draw.answers instanceof Object &&
  Object.values(draw.answers).every((kept) => typeof kept?.text === "string");

/** @param {Draw} draw */
const isBegun = ({ answers }) => Object.keys(answers).length > 0;

/** The entries of any version so far, in today's form. @param {any} saved */
function entriesOf(saved) {
  /** @type {Map<string, Entry>} */
  const entries = new Map();
  if (![1, VERSION].includes(saved?.version)) return entries;
  for (const [id, entry] of Object.entries(saved.exercises ?? {})) {
    if (typeof entry?.seed !== "string") continue;
    const { seed, answers, solved } = entry;
    const draws = saved.version === 1 ? [{ seed, answers }] : [entry.draws].flat();
    entries.set(id, { seed, draws: draws.filter(isDraw).filter(isBegun), solved: solved === true });
  }
  return entries;
}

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
    this.load();
  }

  /** @param {(storage: Storage) => unknown} use */
  #withStorage(use) {
    try {
      if (this.storage === "kept") use(localStorage);
    } catch {
      this.storage = "unavailable";
    }
  }

  /** Takes in what another tab has saved. */
  load() {
    this.#withStorage((storage) => {
      const saved = parsed(storage.getItem(KEY));
      if (saved?.version > VERSION) this.storage = "newer";
      this.#entries = entriesOf(saved);
    });
  }

  /** @param {string} id */
  get(id) {
    return this.#entries.get(id);
  }

  /** @param {string} id @param {string} seed @returns {Answers} */
  answers(id, seed) {
    return this.get(id)?.draws.find((draw) => draw.seed === seed)?.answers ?? {};
  }

  /**
   * Makes `seed` the exercise's current draw, and adds to its answers. Other draws keep theirs.
   * @param {string} id
   * @param {string} seed
   * @param {Answers} more
   * @param {string[]} questions all those of the draw
   */
  keep(id, seed, more, questions) {
    // Another tab may have saved since.
    this.load();
    const entry = this.get(id);
    const answers = { ...this.answers(id, seed), ...more };
    const others = entry?.draws.filter((draw) => draw.seed !== seed) ?? [];
    this.#entries.set(id, {
      seed,
      draws: [{ seed, answers }, ...others].filter(isBegun),
      solved: entry?.solved || questions.every((name) => answers[name]?.right),
    });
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
