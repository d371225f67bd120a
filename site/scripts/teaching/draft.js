/**
 * The homework that a teacher is building, kept in localStorage. It is the content of a homework
 * file, and may be unfinished. docs/homework.md describes the format.
 * @typedef {Record<string, any> & {exercises: Record<string, any>[]}} Source
 */
const KEY = "pyepi.homework";
const VERSION = 1;

/** @param {string} language @returns {Source} */
export const emptyHomework = (language) => ({
  format: "pyepi.homework",
  version: 1,
  language,
  exercises: [],
});

/** A draft with none yet takes the page's language. @param {Source} homework */
export const hasWords = ({ title, instructions, exercises }) =>
  Boolean(title || instructions || exercises.some((each) => !each.course));

/** Where storage is refused, or holds a later format, the draft lasts as long as the document. */
const own = {
  /** @type {"kept" | "unavailable" | "newer"} */
  storage: "kept",
  /** @type {Source | null} */
  unsaved: null,

  /** @returns {Source} */
  read() {
    if (own.unsaved) return own.unsaved;
    try {
      const saved = JSON.parse(localStorage.getItem(KEY) ?? "null");
      if (saved?.version > VERSION) own.storage = "newer";
      else if (Array.isArray(saved?.homework?.exercises)) return saved.homework;
    } catch (error) {
      if (!(error instanceof SyntaxError)) own.storage = "unavailable";
    }
    return emptyHomework(document.documentElement.lang);
  },

  /** @param {Source} homework */
  write(homework) {
    own.unsaved = homework;
    if (own.storage === "newer") return;
    try {
      localStorage.setItem(KEY, JSON.stringify({ version: VERSION, homework }));
      own.unsaved = null;
      own.storage = "kept";
    } catch {
      own.storage = "unavailable";
    }
  },

  /** Calls `listener` when another tab has changed the draft. @param {() => void} listener @param {AbortSignal} signal */
  watch(listener, signal) {
    addEventListener("storage", ({ key }) => (key ?? KEY) === KEY && listener(), { signal });
  },
};

/** Each page's bundle has a copy of this module, and an unsaved draft must go from one to the next. */
const inDocument = /** @type {Record<symbol, typeof own>} */ (/** @type {unknown} */ (self));
inDocument[Symbol.for(KEY)] ??= own;
export const draft = inDocument[Symbol.for(KEY)];
