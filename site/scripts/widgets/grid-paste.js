import { GridSheet } from "./grid-sheet.js";

/**
 * @typedef {import("./cells.js").Block} Block
 * @typedef {{cells: boolean, names: boolean, columnNames: boolean}} Borrowed what is an example's
 */

/**
 * What stays of a sheet when a block is pasted into its first cell. The rest of the old table must
 * not be analysed with the new, but one row or column of the user's own may be a correction.
 * @param {GridSheet} sheet @param {number} height @param {number} width @param {Borrowed} borrowed
 */
function cleared(sheet, height, width, borrowed) {
  const isWhole = borrowed.cells ? height * width > 1 : height > 1 && width > 1;
  if (!isWhole) {
    const cells = sheet.cells.map((row) => (height > 1 ? ["", ...row.slice(1)] : row));
    return { ...sheet, cells };
  }
  const columns = sheet.setup.headings.length || width === 1 ? sheet.width : width;
  return {
    cells: sheet.cells.slice(0, height).map((row) => row.slice(0, columns)),
    names: borrowed.names ? [] : sheet.names.slice(0, height),
    columnNames: borrowed.columnNames ? [] : sheet.columnNames.slice(0, columns),
  };
}

/**
 * A copy of the sheet with a block pasted from a cell on, or null if it does not fit.
 * @param {GridSheet} sheet @param {Block} block
 * @param {number} top @param {number} left @param {Borrowed} borrowed
 */
export function withBlock(sheet, block, top, left, borrowed) {
  const { setup } = sheet;
  const names = (setup.names && (block.names ?? (setup.square && block.columnNames))) || [];
  const columnNames = (setup.columnNames && block.columnNames) || [];
  const width = Math.max(0, ...block.cells.map((line) => line.length));
  const bottom = top + Math.max(block.cells.length, names.length);
  const right = left + Math.max(width, columnNames.length);
  if (!sheet.fits(bottom, right)) return null;
  const isFirst = !top && !left && width > 0;
  const next = new GridSheet(
    setup,
    isFirst ? cleared(sheet, block.cells.length, width, borrowed) : sheet,
  );
  next.grow(bottom, right);
  for (const [i, line] of block.cells.entries()) {
    for (let j = 0; j < width; j++) next.set(top + i, left + j, line[j] ?? "");
  }
  for (const [i, name] of names.entries()) next.set(top + i, -1, name);
  for (const [j, name] of columnNames.entries()) next.set(-1, left + j, name);
  return next;
}
