import { focusableScrolling, make, one } from "../dom.js";

/**
 * @typedef {{name: string, kind: string, holds: string, missing: string, cells: string[]}} Column
 * @typedef {{size: string, columns: Column[], sheets: string[], sheet: string, file: string, text?: string}} Preview
 */

/** @param {Column} column */
function heading({ name, kind, holds, missing }) {
  const notes = [kind, missing].filter(Boolean).map((note) => make("small", {}, note));
  return make("th", { scope: "col", class: holds }, name, ...notes);
}

/** @param {HTMLElement} element @param {Preview} preview */
export function drawPreview(element, { size, columns }) {
  const rows = (columns[0]?.cells ?? []).map((_, row) =>
    make("tr", {}, ...columns.map(({ holds, cells }) => make("td", { class: holds }, cells[row]))),
  );
  const head = make("thead", {}, make("tr", {}, ...columns.map(heading)));
  const table = make("table", {}, head, make("tbody", {}, ...rows));
  const [box, caption] = [one(element, ".scroll"), one(element, "[data-size]")];
  if (!table.isEqualNode(box.firstChild)) box.replaceChildren(table);
  if (caption.textContent !== size) caption.textContent = size;
  focusableScrolling(element);
}
