// A table on show, as one that pastes into a word processor. It is made from the page and not by
// Python, because Safari lets a script copy only during the press itself.
import { all, one } from "./dom.js";
import { confirmOn } from "./saving.js";

const [THICK, THIN] = ["1.5pt solid #000", "0.75pt solid #000"];
/** As in `_data/spreadsheets.py`. Our own negative numbers have a true minus sign. */
const LIKE_A_FORMULA = /^'*\s*[-=+@＝＋－＠]/;

/** @param {Node} node @returns {string} */
function markup(node) {
  if (node instanceof Text)
    return node.data.replace(/[&<>]/g, (sign) => `&#${sign.charCodeAt(0)};`);
  const inside = [...node.childNodes].map(markup).join("");
  return node.nodeName === "SUP" ? `<sup>${inside}</sup>` : inside;
}

/** @param {HTMLTableCellElement} cell @param {HTMLTableRowElement} row @param {HTMLTableElement} table */
function cellMarkup(cell, row, table) {
  const is = (/** @type {string} */ selector) => row.matches(selector);
  const isSpanner = is(".spanners") && cell.textContent;
  const isLast = row.rowIndex === table.rows.length - 1;
  const top = row.rowIndex === 0 ? THICK : is("tfoot tr") ? THIN : "none";
  const bottom = isLast ? THICK : isSpanner || is("thead :last-child") ? THIN : "none";
  const side = isSpanner ? "center" : !cell.cellIndex || cell.matches(".words") ? "left" : "right";
  const indent = is(".indented") && !cell.cellIndex ? 12 : 0;
  const content = is("thead tr") ? `<b>${markup(cell)}</b>` : markup(cell);
  return (
    `<td colspan="${cell.colSpan}" valign="${is("thead tr") ? "bottom" : "top"}" ` +
    `style="border-top:${top};border-bottom:${bottom}">` +
    `<p align="${side}" style="margin:1pt 0 1pt ${indent}pt;font-size:10pt">${content}</p></td>`
  );
}

/** @param {Element} figure */
function asHtml(figure) {
  const table = /** @type {HTMLTableElement} */ (one(figure, "table"));
  const rows = [...table.rows].map(
    (row) => `<tr>${[...row.cells].map((cell) => cellMarkup(cell, row, table)).join("")}</tr>`,
  );
  const headings = rows.splice(0, table.tHead?.rows.length);
  return [
    '<meta charset="utf-8">',
    ...all(figure, "figcaption").map((caption) => `<p><b>${markup(caption)}</b></p>`),
    '<table width="100%" cellspacing="0" cellpadding="3" style="border-collapse:collapse">',
    `<thead>${headings.join("")}</thead><tbody>${rows.join("")}</tbody></table>`,
    ...all(figure, ".note").map(
      (note) => `<p style="margin:2pt 0;font-size:9pt">${markup(note)}</p>`,
    ),
  ].join("");
}

/** A spreadsheet must not run it, nor take its quotation marks for its own. @param {Element} part */
function plainCell(part) {
  const words = [...part.childNodes].map(({ nodeName, textContent }, at) =>
    nodeName === "SUP" ? `${at ? " " : ""}(${textContent})` : textContent,
  );
  const text = words.join("").replace(/[\t\r\n]+/g, " ");
  const safe = LIKE_A_FORMULA.test(text) ? `'${text}` : text;
  return safe.startsWith('"') ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** @param {Element} figure */
function asText(figure) {
  const cells = (/** @type {HTMLTableRowElement} */ row) =>
    [...row.cells].map((cell) => plainCell(cell) + "\t".repeat(cell.colSpan - 1)).join("\t");
  return all(figure, "figcaption, tr, .note")
    .map((part) => (part instanceof HTMLTableRowElement ? cells(part) : plainCell(part)))
    .join("\n");
}

/** This way also works in frames and on plain http. @param {Element} figure @param {[string, string][]} forms */
function copyByCommand(figure, forms) {
  let isGiven = false;
  const give = (/** @type {ClipboardEvent} */ event) => {
    for (const [type, text] of forms) event.clipboardData?.setData(type, text);
    event.preventDefault();
    isGiven = true;
  };
  // Safari copies nothing unless something is selected.
  getSelection()?.selectAllChildren(figure);
  document.addEventListener("copy", give);
  document.execCommand("copy");
  document.removeEventListener("copy", give);
  getSelection()?.removeAllRanges();
  return isGiven;
}

/** @param {[string, string][]} forms */
async function copyByClipboard(forms) {
  const blobs = forms.map(([type, text]) => [type, new Blob([text], { type })]);
  await navigator.clipboard.write([new ClipboardItem(Object.fromEntries(blobs))]);
  return true;
}

/** @param {HTMLElement} button in the table's figure */
export async function copyTable(button) {
  const figure = button.closest("figure");
  if (!figure) return;
  /** @type {[string, string][]} */
  const forms = [
    ["text/html", asHtml(figure)],
    ["text/plain", asText(figure)],
  ];
  const isCopied =
    copyByCommand(figure, forms) || (await copyByClipboard(forms).catch(() => false));
  confirmOn(button, isCopied);
}
