import { all } from "../dom.js";

const WORDS = ".answer :is(.figures > div, blockquote), .answer > :is(p, h3), .caution";
const TABLES = ":is(.answer, .pictures) figure.table :is(figcaption, tr, .note)";

/**
 * A report's answer and cautions. Cells are between tabs, so that a spreadsheet keeps them apart.
 * @param {HTMLElement} report
 * @param {{withTables: boolean}} options
 */
export function answerAsText(report, { withTables }) {
  const line = (/** @type {Element} */ part) =>
    part.matches("div, tr")
      ? [...part.children].map((each) => each.textContent).join("\t")
      : (part.matches("figcaption") ? "\n" : "") + part.textContent;
  return all(report, withTables ? `${WORDS}, ${TABLES}` : WORDS)
    .map(line)
    .join("\n")
    .trim();
}
