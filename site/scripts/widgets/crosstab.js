import { all, onAction, one } from "../dom.js";
import { onPastedBlock, refuseLineBreaks } from "./cells.js";

const SHAPE = [2, 2];

/**
 * @param {HTMLElement} element
 * @param {import("../calculator/form.js").Form} form
 * @returns {import("../calculator/form.js").Widget}
 */
export function crosstab(element, form) {
  const table = /** @type {HTMLTableElement} */ (one(element, "table"));
  const names = (/** @type {string} */ role) =>
    all(element, `[data-role=${role}]`).map((input) => input.getAttribute("name") ?? "");
  const [a, b, c, d] = names("count");
  const [rowNames, columnNames] = [names("row"), names("column")];
  const totals = all(element, "[data-total]");
  const layout = () => [...table.rows].map((row) => [...row.cells]);

  /** A default heading names a place, and stays there. @param {string} name */
  const isDefaultHeading = (name) =>
    [...rowNames, ...columnNames].includes(name) &&
    ["", form.defaults[name]].includes(form.text(name).trim());

  /** @param {string[][]} pairs */
  function swap(...pairs) {
    const moves = pairs
      .filter((pair) => pair.length === 2)
      .flatMap(([x, y]) => [
        [x, y],
        [y, x],
      ])
      .map(([to, from]) => [to, isDefaultHeading(from) ? form.defaults[to] : form.text(from)]);
    form.edit(Object.fromEntries(moves));
  }

  function turn() {
    const cells = layout();
    [...table.rows].forEach((row, at) => {
      row.append(...cells.map((line) => line[at]));
    });
    for (const heading of all(table, "th")) {
      heading.setAttribute("scope", heading.getAttribute("scope") === "row" ? "col" : "row");
    }
  }

  onAction(element, {
    "swap-rows": () => swap([a, c], [b, d], rowNames),
    "swap-columns": () => swap([a, b], [c, d], columnNames),
    turn,
  });

  refuseLineBreaks(element);
  /** @param {HTMLElement} into */
  function placeOf(into) {
    const cells = layout();
    const top = cells.findIndex((row) => row.some((cell) => cell.contains(into)));
    const left = cells[top].findIndex((cell) => cell.contains(into));
    return { row: top - 1, column: left - 1, shape: SHAPE };
  }

  onPastedBlock(element, form, a, placeOf, (block, { row, column }) => {
    const cells = layout();
    const [top, left] = [Math.max(row, 0), Math.max(column, 0)];
    const nameAt = (/** @type {number} */ i, /** @type {number} */ j) =>
      cells[i + 1]?.[j + 1]?.querySelector("[name]")?.getAttribute("name");
    const counts = block.cells.flatMap((line, i) =>
      line.map((text, j) => [nameAt(top + i, left + j), text]),
    );
    if (counts.some(([name]) => !name)) return false;
    const labels = [
      ...(block.names ?? []).map((text, i) => [nameAt(top + i, -1), text]),
      ...(block.columnNames ?? []).map((text, j) => [nameAt(-1, left + j), text]),
    ];
    const isWhole = counts.length === 4;
    const borrowed = [...rowNames, ...columnNames].filter(
      (name) => isWhole && form.isBorrowed(name),
    );
    const cleared = borrowed.map((name) => [name, form.defaults[name]]);
    form.edit(Object.fromEntries([...cleared, ...labels.filter(([name]) => name), ...counts]));
    return true;
  });

  /** @param {string[]} texts */
  function showTotals(texts) {
    for (const cell of totals) cell.textContent = texts[Number(cell.dataset.total)] ?? "";
  }

  return {
    changed: () => showTotals([]),
    echoed(echo) {
      const sums = echo[a]?.totals;
      showTotals(sums ? [...sums.rows, ...sums.columns, sums.all] : []);
    },
  };
}
