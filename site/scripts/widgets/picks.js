import { all, make, onAction, one } from "../dom.js";

/**
 * @typedef {import("../calculator/form.js").Form} Form
 * @typedef {import("../calculator/form.js").Widget} Widget
 * @typedef {{options: string[], others?: string[], chosen?: string, blank?: string,
 *   ticked?: string[], labels?: [string, string][]}} List
 * @typedef {{name: string, options: string[] | null, chosen: string, blank: string}} Setting
 */

/** Several values are a text with one on each line. @param {string} text */
const lines = (text) => text.split("\n").filter(Boolean);

/** @param {string[]} values */
const asLines = (values) => values.map((each) => `${each}\n`).join("");

/** @param {string} value @param {List["labels"]} labels Those of the columns that have one. */
const shown = (value, labels) =>
  labels?.find(([name]) => name === value)?.[1] ?? lines(value).join(", ");

/** @param {string} value @param {string} text */
const tick = (value, text) =>
  make(
    "label",
    { class: "option" },
    make("input", { type: "checkbox", value }),
    make("span", {}, text),
  );

/** A list that is replaced while it is open closes, so one that is the same is left alone. */
function replaceIfChanged(/** @type {Element} */ parent, /** @type {Element[]} */ children) {
  const isSame = (/** @type {Element} */ child, /** @type {number} */ at) =>
    child.isEqualNode(parent.childNodes[at]);
  if (parent.childNodes.length === children.length && children.every(isSame)) return;
  parent.replaceChildren(...children);
}

/** @param {HTMLSelectElement} select @param {List} list @param {string} othersLabel */
export function fillList(select, list, othersLabel = "") {
  const { options, others = [], chosen, blank, labels } = list;
  const option = (/** @type {string} */ value) => new Option(shown(value, labels), value);
  const unknown = chosen && !options.includes(chosen) && !others.includes(chosen) ? [chosen] : [];
  replaceIfChanged(select, [
    ...(blank === undefined ? [] : [new Option(blank || "—", "")]),
    ...[...unknown, ...options].map(option),
    ...(others.length ? [make("optgroup", { label: othersLabel }, ...others.map(option))] : []),
  ]);
  select.value = chosen ?? "";
}

/**
 * @param {HTMLElement} board @param {string[]} values @param {string[]} ticked
 * @param {List["labels"]} [labels]
 */
function fillBoard(board, values, ticked, labels) {
  const focused = board.querySelector(":focus")?.getAttribute("value");
  replaceIfChanged(
    board,
    values.map((value) => tick(value, shown(value, labels))),
  );
  for (const box of /** @type {HTMLInputElement[]} */ (all(board, "input"))) {
    box.checked = ticked.includes(box.value);
    if (box.value === focused) box.focus();
  }
}

/**
 * One column, level or term. Where a column has more than two levels, several can be ticked.
 * @param {HTMLElement} element @param {Form} form @returns {Widget}
 */
export function column(element, form) {
  const select = /** @type {HTMLSelectElement} */ (one(element, "select"));
  const [several, board] = [one(element, ".several"), one(element, ".options")];
  /** @type {List} */
  let list = { options: [], blank: "" };
  /** The text that Python read as `list.chosen`: it may be spelt otherwise. */
  let readText = "";

  function draw() {
    const text = form.text(select.name);
    const chosen = text === readText ? list.chosen : text;
    fillList(select, { ...list, chosen }, element.dataset.others);
    const ticked = (text === readText && list.ticked) || lines(text);
    several.hidden = !list.ticked || list.options.length < 3;
    fillBoard(board, several.hidden ? [] : list.options.map((level) => level.trim()), ticked);
    if (ticked.length > 1) several.toggleAttribute("open", true);
  }

  board.addEventListener("input", () => {
    const values = all(board, ":checked").map((box) => box.getAttribute("value") ?? "");
    const isOffered = values.length === 1 && list.options.includes(values[0]);
    form.edit({ [select.name]: isOffered ? values[0] : asLines(values) });
  });

  return {
    changed: draw,
    echoed(echo) {
      readText = form.text(select.name);
      list = echo[select.name] ?? { options: [], blank: "", chosen: readText };
      draw();
    },
  };
}

/** Columns to tick. @param {HTMLElement} element @param {Form} form @returns {Widget} */
export function columns(element, form) {
  const { name } = /** @type {HTMLInputElement} */ (one(element, "[name]"));
  const board = one(element, ".options");
  const interactions = /** @type {HTMLSelectElement} */ (one(element, "select"));
  const blank = interactions.options[0].text;
  /** In the order of ticking, which is that of the model's terms. @type {string[]} */
  let chosen = [];

  /** @param {string[]} names */
  function write(names) {
    chosen = names;
    form.edit({ [name]: asLines(chosen) });
  }

  board.addEventListener("input", ({ target }) => {
    const { value, checked } = /** @type {HTMLInputElement} */ (target);
    write([...chosen.filter((each) => each !== value), ...(checked ? [value] : [])]);
  });
  interactions.addEventListener("input", () => {
    if (interactions.value) write([...chosen, interactions.value]);
  });

  return {
    echoed(echo) {
      const offer = echo[name] ?? { options: [], chosen: [] };
      chosen = offer.chosen;
      fillBoard(board, [...new Set([...offer.options, ...chosen])], chosen, offer.labels);
      one(element, "[data-nothing]").hidden = board.childElementCount > 0;
      fillList(interactions, { options: offer.interactions ?? [], blank });
      interactions.hidden = interactions.length < 2;
    },
  };
}

/** A value for each of some columns. @param {HTMLElement} element @param {Form} form @returns {Widget} */
export function settings(element, form) {
  const { name } = /** @type {HTMLInputElement} */ (one(element, "[name]"));
  const board = one(element, "[data-rows]");
  const controls = () => /** @type {HTMLInputElement[]} */ (all(board, "[data-column]"));
  /** Text typed here stays as it is, even if Python cannot read it. @type {string | null} */
  let written = null;

  /** @param {Setting} setting @param {List["labels"]} labels */
  function row({ name: column, options, chosen, blank }, labels) {
    const control = options
      ? make("select", { "data-column": column })
      : make("input", { "data-column": column, type: "text", autocapitalize: "off" });
    if (options && control instanceof HTMLSelectElement)
      fillList(control, { options, chosen, blank });
    return make("label", {}, make("span", {}, shown(column, labels)), control);
  }

  board.addEventListener("input", () => {
    const given = controls().filter(({ value }) => value.trim());
    written = given.map(({ dataset, value }) => `${dataset.column}=${value}`).join("\n");
    form.edit({ [name]: written });
  });
  onAction(element, {
    reset() {
      for (const control of controls()) control.value = "";
      controls()[0]?.focus();
      form.edit({ [name]: "" });
    },
  });

  return {
    changed() {
      one(element, ".tools").hidden = !form.text(name);
      if (written !== form.text(name)) written = null;
    },
    echoed(echo) {
      /** @type {Setting[]} */
      const rows = echo[name]?.rows ?? [];
      const before = board.firstChild;
      replaceIfChanged(
        board,
        rows.map((each) => row(each, echo[name].labels)),
      );
      if (written === null || board.firstChild !== before) {
        for (const [at, control] of controls().entries()) control.value = rows[at].chosen;
      }
      one(element, "[data-nothing]").hidden = rows.length > 0;
    },
  };
}
