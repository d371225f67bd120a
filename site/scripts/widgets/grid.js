import { all, focusableScrolling, onAction, one } from "../dom.js";
import { onPastedBlock, refuseLineBreaks } from "./cells.js";
import { withBlock } from "./grid-paste.js";
import { GridSheet } from "./grid-sheet.js";
import { drawTable } from "./grid-table.js";

/**
 * Rows of cells over inputs that are text. Either can be edited, and the other follows.
 * @param {HTMLElement} element
 * @param {import("../calculator/form.js").Form} form
 * @returns {import("../calculator/form.js").Widget}
 */
export function grid(element, form) {
  /** @type {import("./grid-sheet.js").GridSetup} */
  const setup = JSON.parse(element.dataset.grid ?? "");
  const sources = setup.table ? [setup.table] : setup.lists;
  const inputs = [...sources, setup.names ?? "", setup.columnNames ?? ""];
  const [board, asText] = [one(element, ".board"), one(element, "details")];
  const box = one(board, ".scroll");
  const formTexts = () => JSON.stringify(inputs.map((name) => form.text(name)));
  const positionOf = (/** @type {HTMLElement} */ { dataset }) => [
    Number(dataset.row),
    Number(dataset.column),
  ];
  /** @param {number} row @param {number} column @returns {HTMLElement | null} */
  const cellAt = (row, column) =>
    board.querySelector(`[data-row="${row}"][data-column="${column}"]`);
  let sheet = new GridSheet(setup, { cells: [] });
  let drawnTexts = "";
  let isWriting = false;
  let wasOpenedForLackOfCells = false;

  /** A table whose columns can be added may have too many to stack, so it scrolls instead. */
  function fit() {
    const table = one(box, "table");
    table.classList.remove("stacked");
    if (setup.headings.length && box.scrollWidth > box.clientWidth) table.classList.add("stacked");
    focusableScrolling(board);
  }
  // Resizing the table while its size is being reported would raise an error.
  const resizes = new ResizeObserver(() => requestAnimationFrame(fit));

  function draw() {
    const table = drawTable(sheet, one(element, ":scope > .messages").id);
    box.replaceChildren(table);
    resizes.disconnect();
    resizes.observe(table);
  }

  /** Without cells to show, the text is shown instead. @param {GridSheet | null} next */
  function adopt(next) {
    board.hidden = !next;
    if (!next) {
      wasOpenedForLackOfCells ||= !asText.hasAttribute("open");
      drawnTexts = "";
      return asText.toggleAttribute("open", true);
    }
    if (wasOpenedForLackOfCells && !asText.contains(document.activeElement))
      asText.removeAttribute("open");
    wasOpenedForLackOfCells = false;
    [sheet, drawnTexts] = [next, formTexts()];
    draw();
  }

  function write() {
    isWriting = true;
    form.edit(sheet.texts());
    isWriting = false;
  }

  /** @param {() => void} change @param {() => [number, number]} [focus] */
  function reshape(change, focus) {
    change();
    draw();
    if (focus) cellAt(...focus())?.focus();
    write();
  }

  board.addEventListener("input", ({ target }) => {
    const cell = /** @type {HTMLInputElement} */ (target);
    const [row, column] = positionOf(cell);
    sheet.set(row, column, cell.value);
    write();
  });

  onAction(element, {
    "add-row": () =>
      reshape(
        () => sheet.grow(sheet.height + 1, 0),
        () => [sheet.height - 1, 0],
      ),
    "add-column": () =>
      reshape(
        () => sheet.grow(0, sheet.width + 1),
        () => [0, sheet.width - 1],
      ),
    "remove-row": ({ dataset }) =>
      reshape(
        () => sheet.removeRow(Number(dataset.at)),
        () => [Math.min(Number(dataset.at), sheet.height - 1), 0],
      ),
    "remove-column": ({ dataset }) =>
      reshape(
        () => sheet.removeColumn(Number(dataset.at)),
        () => [0, 0],
      ),
    reorder: ({ dataset }) => reshape(() => sheet.reorder(JSON.parse(dataset.order ?? ""))),
  });

  refuseLineBreaks(element);
  /** @param {HTMLElement} into */
  function placeOf(into) {
    const [row, column] = positionOf(into);
    return { row, column, shape: setup.shape };
  }

  onPastedBlock(element, form, sources[0], placeOf, (block, { row, column }) => {
    const borrowed = {
      cells: sources.every((name) => form.isBorrowed(name)),
      names: form.isBorrowed(setup.names ?? ""),
      columnNames: form.isBorrowed(setup.columnNames ?? ""),
    };
    const next = withBlock(sheet, block, Math.max(row, 0), Math.max(column, 0), borrowed);
    if (!next) return false;
    const replace = () => {
      sheet = next;
    };
    reshape(replace, () => [row, column]);
    return true;
  });

  /** @param {any} totals */
  function showTotals(totals) {
    for (const cell of all(board, "td[data-total]")) {
      const [kind, at] = cell.dataset.total?.split(".") ?? [];
      cell.textContent = (at ? totals?.[kind][at] : totals?.[kind]) ?? "";
    }
    if (!setup.square || setup.columnNames) return;
    for (const heading of all(board, "[data-heading]")) {
      const at = Number(heading.dataset.heading);
      heading.textContent = sheet.names[at] || String(at + 1);
    }
  }

  return {
    changed() {
      if (isWriting) drawnTexts = formTexts();
      else if (drawnTexts !== formTexts())
        adopt(GridSheet.fromOwnText(setup, (name) => form.text(name)));
      showTotals(null);
    },
    echoed(echo) {
      const read = element.matches(":disabled") ? null : echo[sources[0]];
      if (!drawnTexts && read?.cells) {
        const next = new GridSheet(setup, read);
        adopt(next.fits(next.height, next.width) ? next : null);
      }
      showTotals(read?.totals);
    },
    locate({ field, cell }) {
      if (board.hidden || !sources.includes(field) || element.matches(":disabled"))
        return undefined;
      const column = setup.table ? (cell?.[1] ?? 0) : sources.indexOf(field);
      const row = cell?.[0] ?? sheet.cells.findIndex((line) => !line[column].trim());
      // A fault of a whole column or table is shown at its first empty cell, else in its text if
      // that is in view, else at its top.
      if (row < 0 && asText.hasAttribute("open")) return undefined;
      return cellAt(Math.max(row, 0), column) ?? undefined;
    },
  };
}
