// What the class is given, read from the form as it stands.
import { listed } from "../calculator/printing.js";
import { all, make, one } from "../dom.js";
import { copyOf } from "./fitting.js";

const LONGEST_LIST = 600;
/** Up to these lengths, a value goes beside its label. */
const [SHORT, SHORT_LIST] = [44, 16];
const MOST_LINES = 12;
const MOST_COLUMNS = 7;
/** Choices of how the data are typed, which are no part of a question. */
const WAYS_IN = ["entry", "source", "known_by"];
/** Part of a question even when they are left at their defaults. */
const LEVELS = ["confidence", "alpha"];

/** @typedef {import("../calculator/form.js").Form} Form */

/** @param {string} caption @param {Element[]} rows the first has the headings */
function table(caption, [head, ...body]) {
  const parts = [make("thead", {}, head), make("tbody", {}, ...body)];
  const box = make("div", { class: "scroll" }, make("table", {}, ...parts));
  return make("figure", { class: "table" }, make("figcaption", {}, caption), box);
}

/** @param {HTMLElement} cell */
function asRead(cell) {
  const box = /** @type {HTMLInputElement | null} */ (cell.querySelector("input, textarea"));
  const text = (box ? box.value.trim() || box.placeholder : cell.textContent?.trim()) ?? "";
  const scope = cell.getAttribute("scope");
  return scope && text ? make("th", { scope }, text) : make("td", {}, text);
}

/** Totals are left out, as they are the first thing to work out. @param {HTMLElement} cells */
function counts(cells) {
  const rows = all(cells, "tr")
    .filter((row) => !row.closest("tfoot"))
    .map((row) => all(row, ":scope > :not(.total, .tool)").map(asRead))
    .filter((row) => row.some((cell) => cell.textContent));
  const width = Math.min(...rows.map((row) => row.length));
  const caption = cells.closest(".field")?.querySelector("legend")?.textContent ?? "";
  return table(
    caption,
    rows.map((row) => make("tr", {}, ...row.slice(0, width))),
  );
}

/** The first rows of a data set, in the columns in use first. @param {HTMLElement} preview @param {Form} form */
function firstRows(preview, form) {
  const names = all(preview, "th").map((heading) => heading.firstChild?.textContent ?? "");
  const picks = all(form.element, "[data-picks] [name]:enabled").map((pick) =>
    form.text(pick.getAttribute("name") ?? ""),
  );
  const isUsed = (/** @type {number} */ at) => picks.some((text) => text.includes(names[at]));
  const shown = [...names.keys()]
    .sort((a, b) => Number(isUsed(b)) - Number(isUsed(a)))
    .slice(0, MOST_COLUMNS)
    .sort((a, b) => a - b);
  const head = make("tr", {}, ...shown.map((at) => make("th", { scope: "col" }, names[at])));
  const rows = all(preview, "tbody tr").map((row) =>
    make("tr", {}, ...shown.map((at) => make("td", {}, row.children[at].textContent ?? ""))),
  );
  return table(one(preview, "[data-size]").textContent ?? "", [head, ...rows]);
}

/** @param {Form} form @param {string} name */
function given(form, name) {
  const [control] = form.controls(name);
  const [series, seriesName] = ["values", "name"].map((start) =>
    name.replace(/^(values|name)(?=\d$)/, start),
  );
  const isNamedSeries = series !== seriesName && form.controls(series).length > 0;
  if (WAYS_IN.includes(name) || control?.closest(".data, form [hidden]")) return [];
  if (isNamedSeries && name === seriesName) return [];
  const [entry] = listed(form, name, { longest: LONGEST_LIST, isWanted: LEVELS.includes(name) });
  if (!entry) return [];
  if (isNamedSeries && form.text(seriesName).trim())
    one(entry, "dt").textContent = form.text(seriesName);
  const [value, lines] = [one(entry, "dd"), form.text(name).trim().split("\n")];
  const isList = control instanceof HTMLTextAreaElement;
  const isTable = isList && lines.length <= MOST_LINES && lines.every((line) => /[;\t]/.test(line));
  if (isTable && lines.length > 1) value.textContent = lines.join("\n");
  entry.classList.toggle("long", (value.textContent ?? "").length > (isList ? SHORT_LIST : SHORT));
  return [entry];
}

/** @param {Form} form */
function givens(form) {
  const entries = Object.keys(form.texts()).flatMap((name) => given(form, name));
  return entries.length ? [make("dl", { class: "givens" }, ...entries)] : [];
}

/** The name of the input that a new draw changes, if one applies. @param {Form} form */
export const seedOf = (form) =>
  form.element.querySelector("[data-widget=seed] input:enabled")?.getAttribute("name");

/**
 * An example's story still holds after a new draw, though the page no longer shows it.
 * @param {import("./index.js").Host} host
 */
function story({ page, form, examples }) {
  const texts = Object.entries(form.texts()).filter(([name]) => name !== seedOf(form));
  const at = examples.findIndex((example) =>
    texts.every(([name, text]) => text === (example.texts[name] ?? form.defaults[name])),
  );
  const told = form.filesInUse().length ? null : page.querySelector(`[data-story="${at}"]`);
  const words = told?.textContent ? told : one(page, ".lead h1 + p");
  return make("p", { class: "told" }, ...copyOf(words).childNodes);
}

/** @param {import("./index.js").Host} host */
export function questionOf(host) {
  const { form } = host;
  const tables = all(form.element, ".cells, .preview:has(th)")
    .filter((part) => !part.closest("form [hidden]"))
    .map((part) => (part.matches(".cells") ? counts(part) : firstRows(part, form)));
  return { story: story(host), tables, givens: givens(form) };
}
