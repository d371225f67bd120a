import { make } from "../dom.js";

/**
 * A grid's table of controls. Each input carries its `data-row` and `data-column`.
 * @param {import("./grid-sheet.js").GridSheet} sheet
 * @param {string} describedBy the id of the grid's messages
 */
export function drawTable(sheet, describedBy) {
  const { words, headings, names, columnNames, totals, square, leastRows, keypads } = sheet.setup;
  const columns = [...sheet.columnNames.keys()];
  const rowTitle = (/** @type {number} */ row) => `${words.row} ${row + 1}`;
  const columnTitle = (/** @type {number} */ column) =>
    headings[column] ?? `${words.column} ${column + 1}`;
  const canRemoveColumns = !headings.length && !square && sheet.width > 2;

  /** @param {number} row @param {number} column @param {string} value @param {string} label */
  function input(row, column, value, label) {
    const common = {
      "aria-label": label,
      "aria-describedby": describedBy,
      "data-row": String(row),
      "data-column": String(column),
    };
    return row < 0 || column < 0
      ? make("textarea", { ...common, class: "name", placeholder: label }, value)
      : make("input", { ...common, type: "text", value, inputmode: keypads[column] ?? keypads[0] });
  }

  /** @param {string} action @param {number} at @param {string} title */
  function remover(action, at, title) {
    const label = words.remove.replace("…", title);
    const attributes = {
      "data-action": action,
      "data-at": String(at),
      "aria-label": label,
      title: label,
    };
    return make("button", { type: "button", class: "remove", ...attributes }, "×");
  }

  /** @param {string} key */
  const total = (key) => (totals ? [make("td", { class: "total", "data-total": key })] : []);

  /** @param {number} column */
  function heading(column) {
    const title = columnTitle(column);
    const content = columnNames ? input(-1, column, sheet.columnNames[column], title) : title;
    return make("th", { scope: "col", "data-heading": String(column) }, content);
  }

  /** @param {string[]} cells @param {number} row */
  function line(cells, row) {
    const title = rowTitle(row);
    return make(
      "tr",
      {},
      make(
        "th",
        { scope: "row" },
        names ? input(row, -1, sheet.names[row], title) : String(row + 1),
      ),
      ...cells.map((cell, at) =>
        make("td", {}, input(row, at, cell, `${title}, ${columnTitle(at)}`)),
      ),
      ...total(`rows.${row}`),
      make(
        "td",
        { class: "tool" },
        sheet.height > leastRows ? remover("remove-row", row, title) : "",
      ),
    );
  }

  const foot = [];
  if (totals) {
    const sums = columns.flatMap((at) => total(`columns.${at}`));
    foot.push(
      make(
        "tr",
        {},
        make("th", { scope: "row" }, words.total),
        ...sums,
        ...total("all"),
        make("td"),
      ),
    );
  }
  if (canRemoveColumns) {
    const removers = columns.map((at) =>
      make("td", {}, remover("remove-column", at, columnTitle(at))),
    );
    foot.push(make("tr", {}, make("td"), ...removers));
  }
  const overTotals = totals ? [make("th", { class: "total", scope: "col" }, words.total)] : [];
  const head = [make("td"), ...columns.map(heading), ...overTotals, make("td")];
  return make(
    "table",
    { class: `cells${sheet.width > 2 ? " wide" : ""}${names ? " named" : ""}` },
    make("thead", {}, make("tr", {}, ...head)),
    make("tbody", {}, ...sheet.cells.map(line)),
    make("tfoot", {}, ...foot),
  );
}
