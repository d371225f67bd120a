/**
 * @typedef {import("../calculator/form.js").Texts} Texts
 * @typedef {object} GridSetup as `widgets/grid.html` gives it
 * @property {string | null} table the input that holds all the cells, or else
 * @property {string[]} lists an input for each column
 * @property {string | null} names
 * @property {string | null} columnNames
 * @property {string[]} headings none if columns can be added
 * @property {number} leastRows
 * @property {number} mostRows
 * @property {number} mostColumns
 * @property {boolean} totals
 * @property {boolean} square
 * @property {unknown[]} shape for Python, when it reads a pasted block
 * @property {string[]} keypads
 * @property {Record<string, string>} words
 */

const LEAST_COLUMNS = 2;

/** A separator typed in a cell must be refused, not taken to start another cell. */
const sealed = (/** @type {string} */ cell) => cell.replaceAll(";", "；").replaceAll("\t", " ");

/** @param {string[]} names */
const asLines = (names) =>
  names.some((name) => name.trim())
    ? `${names.map((name) => name.replace(/[\n\v\f\r\u0085\u2028\u2029]/g, " ")).join("\n")}\n`
    : "";

/** The cells and names of a grid, and the text that stands for them. */
export class GridSheet {
  /**
   * @param {GridSetup} setup
   * @param {{cells: string[][], names?: string[] | null, columnNames?: string[] | null}} content
   */
  constructor(setup, { cells, names, columnNames }) {
    this.setup = setup;
    this.cells = cells.map((row) => [...row]);
    this.names = [...(names ?? [])];
    this.columnNames = [...(columnNames ?? [])];
    this.grow(
      Math.max(cells.length, this.names.length, setup.leastRows),
      Math.max(
        setup.headings.length || LEAST_COLUMNS,
        this.columnNames.length,
        ...cells.map((row) => row.length),
      ),
    );
  }

  /**
   * Text that a grid wrote can be shown at once. Any other waits for Python to split it.
   * @param {GridSetup} setup
   * @param {(name: string) => string} textOf
   */
  static fromOwnText(setup, textOf) {
    const lines = (/** @type {string | null} */ name) =>
      name && textOf(name) ? textOf(name).replace(/\n$/, "").split("\n") : [];
    const columns = setup.lists.map((name) => textOf(name).split(/; ?/));
    const cells = setup.table
      ? lines(setup.table).map((line) => line.split("\t"))
      : columns[0].map((_cell, at) => columns.map((column) => column[at] ?? ""));
    const { mostRows, mostColumns } = setup;
    if (cells.length > mostRows || cells.some((row) => row.length > mostColumns)) return null;
    const sheet = new GridSheet(setup, {
      cells,
      names: lines(setup.names),
      columnNames: lines(setup.columnNames),
    });
    const isSame = Object.entries(sheet.texts()).every(([name, text]) => text === textOf(name));
    return isSame && sheet.fits(sheet.height, sheet.width) ? sheet : null;
  }

  get height() {
    return this.cells.length;
  }

  get width() {
    return this.columnNames.length;
  }

  /** @param {number} height @param {number} width */
  fits(height, width) {
    const { mostRows, mostColumns, headings } = this.setup;
    return height <= mostRows && width <= (headings.length || mostColumns);
  }

  /** @param {number} height @param {number} width */
  grow(height, width) {
    const side = Math.max(height, width, this.height, this.width);
    const [rows, columns] = this.setup.square ? [side, side] : [height, width];
    const padded = (/** @type {string[]} */ line, /** @type {number} */ length) =>
      Array.from({ length: Math.max(length, line.length) }, (_cell, at) => line[at] ?? "");
    this.names = padded(this.names, rows);
    this.columnNames = padded(this.columnNames, columns);
    this.cells = this.names.map((_name, at) => padded(this.cells[at] ?? [], this.width));
  }

  /** Row −1 and column −1 hold the names. @param {number} row @param {number} column @param {string} text */
  set(row, column, text) {
    if (row < 0) this.columnNames[column] = text;
    else if (column < 0) this.names[row] = text;
    else this.cells[row][column] = text;
  }

  /** @param {number} at */
  removeRow(at) {
    this.cells.splice(at, 1);
    this.names.splice(at, 1);
    if (this.setup.square) this.removeColumn(at);
  }

  /** @param {number} at */
  removeColumn(at) {
    for (const line of [...this.cells, this.columnNames]) line.splice(at, 1);
  }

  /** @param {number[]} order */
  reorder(order) {
    this.cells = this.cells.map((row) => order.map((at) => row[at]));
  }

  /** Empty rows at the foot are left out; one in the middle stays, and is refused. @returns {Texts} */
  texts() {
    const { table, lists, names, columnNames } = this.setup;
    const isFilled = (/** @type {string[]} */ line) => line.some((cell) => cell.trim());
    const height = this.cells.findLastIndex((row, at) => isFilled([...row, this.names[at]])) + 1;
    const rows = this.cells.slice(0, height).map((row) => row.map(sealed));
    /** @type {Texts} */
    const texts = {};
    if (table) texts[table] = rows.map((row) => (isFilled(row) ? row.join("\t") : ";")).join("\n");
    lists.forEach((name, at) => {
      const column = rows.map((row) => row[at]);
      texts[name] = isFilled(column) ? column.join("; ") + (height === 1 ? ";" : "") : "";
    });
    if (names) texts[names] = asLines(this.names.slice(0, height));
    if (columnNames) texts[columnNames] = asLines(this.columnNames);
    return texts;
  }
}
