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

/** Where storage is refused, or holds a later format, the draft lasts as long as the document. */
export const draft = {
  /** @type {"kept" | "unavailable" | "newer"} */
  storage: "kept",
  /** @type {Source | null} */
  unsaved: null,

  /** @returns {Source} */
  read() {
    if (draft.unsaved) return draft.unsaved;
    try {
      const saved = JSON.parse(localStorage.getItem(KEY) ?? "null");
      if (saved?.version > VERSION) draft.storage = "newer";
      else if (Array.isArray(saved?.homework?.exercises)) return saved.homework;
    } catch (error) {
      if (!(error instanceof SyntaxError)) draft.storage = "unavailable";
    }
    return emptyHomework(document.documentElement.lang);
  },

  /** @param {Source} homework */
  write(homework) {
    draft.unsaved = homework;
    if (draft.storage === "newer") return;
    try {
      localStorage.setItem(KEY, JSON.stringify({ version: VERSION, homework }));
      draft.unsaved = null;
      draft.storage = "kept";
    } catch {
      draft.storage = "unavailable";
    }
  },
};
