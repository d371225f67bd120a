/**
 * What this tab has open, for a reload or a change of language: the `source` of a file, and the
 * student at work on the homework `id`.
 * @typedef {{source?: string, link?: string, id?: string, student?: string}} Open
 */
const KEY = "pyepi.homework.open";
const VERSION = 1;

/** @type {Open | null} */
let open = null;

export const inTab = {
  /** @returns {Open} */
  read() {
    try {
      const saved = JSON.parse(sessionStorage.getItem(KEY) ?? "null");
      if (saved?.version === VERSION) open ??= saved;
    } catch {
      // With no storage, it lasts as long as the document.
    }
    return open ?? {};
  },

  /** @param {Open} changes */
  update(changes) {
    open = { ...inTab.read(), ...changes };
    try {
      sessionStorage.removeItem(KEY);
      sessionStorage.setItem(KEY, JSON.stringify({ ...open, version: VERSION }));
    } catch {
      // As above.
    }
  },
};
