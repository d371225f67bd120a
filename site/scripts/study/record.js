import { place, siteAddress } from "../place.js";

/**
 * The user's data and how they are prepared. docs/my-data.md describes how it is stored.
 * @typedef {object} Study
 * @property {string} name of the file
 * @property {Uint8Array} content the file, unchanged
 * @property {string} lang in which the file was first read
 * @property {string | null} sheet
 * @property {string | null} date_order
 * @property {object[]} steps
 * @property {string[]} dismissed the points of attention that the user has set aside
 * @property {Record<string, string>} picks made in the last calculator
 * @property {boolean} [isPassing] it was given to a calculator, and the next such table replaces it
 */

export const VERSION = 1;

/** Several sites may share an origin. */
export const storageKey = () => `pyepi.study ${place.isSingleFile ? "" : siteAddress("")}`;

/** What is stored cannot be used. */
export class Unusable extends Error {
  /** @param {"newer" | "lost"} reason */
  constructor(reason) {
    super(reason);
    this.reason = reason;
  }
}

/** @param {string} name @param {Uint8Array} content @param {string} lang @returns {Study} */
export function newStudy(name, content, lang) {
  return {
    name,
    content,
    lang,
    sheet: null,
    date_order: null,
    steps: [],
    dismissed: [],
    picks: {},
  };
}

/** @param {any} record @param {() => Promise<unknown>} readContent @returns {Promise<Study>} */
export async function studyIn(record, readContent) {
  if (record?.version > VERSION) throw new Unusable("newer");
  const isSound = record?.version === VERSION && Array.isArray(record.study?.steps);
  const content = isSound && (await readContent().catch(() => null));
  if (!(content instanceof Uint8Array)) throw new Unusable("lost");
  return { ...newStudy("", content, "en"), ...record.study, content };
}

/** A study as Python is given it. @param {Study} study @param {string} input its file's key */
export function forPython({ name, content, lang, sheet, date_order, steps }, input = "data") {
  return {
    study: { name, lang, sheet, date_order, steps },
    /** @type {[string, Uint8Array][]} */
    files: [[input, content]],
  };
}
