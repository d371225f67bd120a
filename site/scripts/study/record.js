import { place, siteAddress } from "../place.js";

/**
 * An answer in the report: `Item` of `_data/report_items.py`.
 * @typedef {{calculator: string, inputs: Record<string, string>, lang: string,
 *   uses_study: boolean, title: string, note: string, with_working: boolean}} Item
 * @typedef {{title: string, items: Item[]}} Report
 *
 * The user's data, how they are prepared, and their report. docs/my-data.md describes how it is stored.
 * @typedef {object} Study
 * @property {string} name of the file
 * @property {Uint8Array} content the file, unchanged; empty if there is only a report
 * @property {string} lang in which the file was first read
 * @property {string | null} sheet
 * @property {string | null} date_order
 * @property {object[]} steps
 * @property {Report} report
 * @property {string[]} dismissed the points of attention that the user has set aside
 * @property {Record<string, string>} picks made in the last calculator
 * @property {boolean} [isPassing] it was given to a calculator, and the next such table replaces it
 */

const [WITHOUT_REPORT, WITH_REPORT] = [1, 2];

/** @type {Report} */
export const NO_REPORT = { title: "", items: [] };
export const NO_DATA = new Uint8Array();

/** @param {Item} item */
const analysisOf = ({ calculator, uses_study, inputs }) =>
  JSON.stringify([calculator, uses_study, Object.entries(inputs).sort()]);

/** Whether the same analysis is among `items`. @param {Item[]} items @param {Item} item */
export const holds = (items, item) => items.map(analysisOf).includes(analysisOf(item));

/** `report`, and after its items those of `others` that it lacks. @param {Report} report @param {Item[]} others */
export const withItems = ({ title, items }, others) => ({
  title,
  items: [...items, ...others.filter((item) => !holds(items, item))],
});

/** A page of version 1 would save the study without its report. @param {Omit<Study, "content">} whole */
export function recordOf({ report, ...study }) {
  if (!report.items.length) return { version: WITHOUT_REPORT, study };
  return { version: WITH_REPORT, study: { ...study, report } };
}

/** @param {any} report */
function isReport(report) {
  const areTexts = (/** @type {unknown[]} */ texts) => texts.every((t) => typeof t === "string");
  const isItem = (/** @type {any} */ item) =>
    item?.inputs &&
    areTexts([item.calculator, item.lang, item.title, item.note, ...Object.values(item.inputs)]);
  return areTexts([report?.title]) && Array.isArray(report.items) && report.items.every(isItem);
}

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
    report: NO_REPORT,
    dismissed: [],
    picks: {},
  };
}

/** @param {any} record @param {() => Promise<unknown>} readContent @returns {Promise<Study>} */
export async function studyIn(record, readContent) {
  if (record?.version > WITH_REPORT) throw new Unusable("newer");
  const { version, study } = record ?? {};
  const isSound =
    Array.isArray(study?.steps) &&
    (version === WITHOUT_REPORT || (version === WITH_REPORT && isReport(study.report)));
  const content = isSound && (await readContent().catch(() => null));
  if (!(content instanceof Uint8Array)) throw new Unusable("lost");
  return { ...newStudy("", content, "en"), ...study, content };
}

/** A study as Python is given it. @param {Study} study @param {string} input its file's key */
export function forPython(
  { name, content, lang, sheet, date_order, steps, report },
  input = "data",
) {
  return {
    study: { name, lang, sheet, date_order, steps, report },
    /** @type {[string, Uint8Array][]} */
    files: [[input, content]],
  };
}
