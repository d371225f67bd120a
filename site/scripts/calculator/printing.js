import { all, make, one } from "../dom.js";

const LONGEST_VALUE = 240;

/**
 * @typedef {import("./form.js").Form} Form
 * @typedef {import("./form.js").Control} Control
 */

/** The name of an input, after that of its group. @param {Control} control */
function labelOf(control) {
  const label = control.closest(".field")?.querySelector(":scope > :is(label, legend)");
  const own = label?.querySelector("span:not(.optional)") ?? label?.firstChild;
  const group = control.closest(".group")?.querySelector("legend");
  return [group, own].flatMap((part) => part?.textContent?.trim() || []).join(" — ");
}

/** @param {Form} form @param {Control} control @param {number} longest */
function shownValue(form, control, longest) {
  const text = form.text(control.name).trim() || form.defaults[control.name];
  if (control.type === "checkbox") return text === "true" ? "✓" : "";
  if (control.type === "radio") {
    const chosen = form.controls(control.name).find(({ value }) => value === text);
    return chosen?.parentElement?.textContent ?? "";
  }
  if (control instanceof HTMLSelectElement) return text && control.selectedOptions[0]?.text;
  const line = text.replace(/\s*[\t\n]\s*/g, "; ");
  return line.length > longest ? `${line.slice(0, longest)}…` : line;
}

/** Of a data set, only where it came from and its size. @param {HTMLElement} widget */
function describeData(widget) {
  const shown = all(widget, ".file bdi, .sheet select, [data-size]").filter(
    (part) => !part.closest("[hidden]"),
  );
  const words = (/** @type {HTMLElement} */ part) =>
    part instanceof HTMLSelectElement ? part.value : part.textContent;
  return shown.map(words).join(" · ");
}

/** An input with its label, if it is worth listing. @param {Form} form @param {string} name */
export function listed(form, name, { longest = LONGEST_VALUE, isWanted = false } = {}) {
  const [control] = form.controls(name);
  const field = /** @type {HTMLElement | null} */ (control?.closest(".field"));
  const isRare = !isWanted && field?.closest(".more") && form.text(name) === form.defaults[name];
  const isApart = field?.matches("[data-widget=subjects], :has(.cells)");
  if (!field || isRare || isApart || control.closest(".sheet")) return [];
  const value = field.matches(".data") ? describeData(field) : shownValue(form, control, longest);
  if (!value) return [];
  return [make("div", {}, make("dt", {}, labelOf(control)), make("dd", {}, value))];
}

/**
 * A printout has a list of the inputs in place of the form, whose tables of counts alone remain.
 * @param {HTMLElement} page @param {Form} form @param {AbortSignal} signal
 * @returns {() => void} to call when the inputs change
 */
export function listInputsForPrint(page, form, signal) {
  const print = matchMedia("print");
  function list() {
    const entries = Object.keys(form.texts()).flatMap((name) => listed(form, name));
    one(page, ".printed-inputs").replaceChildren(...entries);
    page.classList.toggle("withholding", form.isWithholding());
  }
  addEventListener("beforeprint", list, { signal });
  print.addEventListener("change", list, { signal });
  return () => print.matches && list();
}
