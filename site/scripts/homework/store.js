/**
 * Where one student's work on one homework is kept.
 * @typedef {object} Store
 * @property {() => object} load the work so far, as part of a request to Python
 * @property {(standing: any, exercise: string) => void} save takes Python's reply to a change
 * @property {Record<string, string>} drafts the answers typed since they were last checked
 * @property {() => void} saveDrafts
 * @property {boolean} [isReadOnly]
 */

/** Work that lasts as long as the page. @implements {Store} */
export class MemoryStore {
  /** @type {Record<string, string>} */
  drafts = {};
  /** @type {object | undefined} */
  work;

  /** @returns {object} */
  load() {
    return { work: this.work };
  }

  /** @param {any} standing @param {string} _exercise */
  save(standing, _exercise) {
    this.work = standing.work;
  }

  saveDrafts() {}
}
