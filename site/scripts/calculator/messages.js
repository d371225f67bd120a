import { all, make, one } from "../dom.js";

/** @typedef {import("./form.js").Form} Form */

/** The box for an input's messages, or the form's own if it has no control. */
function boxFor(/** @type {Form} */ form, /** @type {Element | undefined} */ control) {
  const field = control?.closest(".field");
  return field ? one(field, ":scope > .messages") : one(form.element, ":scope > .messages");
}

/** @param {Form} form @param {import("./form.js").Fault} fault */
function showFault(form, fault) {
  const controls = form.controls(fault.field);
  const located = form.widgets.map((widget) => widget.locate?.(fault)).find(Boolean);
  const box = boxFor(form, located ?? controls[0]);
  const isBlank = controls.length && !form.text(fault.field).trim() && !form.files.has(fault.field);
  const prefix = controls.length ? controls[0].dataset.title : !located && fault.field;
  const [first, ...others] = fault.lines;
  for (const line of [prefix && !isBlank ? `${prefix} — ${first}` : first, ...others]) {
    if ([...box.children].some((shown) => shown.textContent === line)) continue;
    box.append(make("p", { class: isBlank ? "error blank" : "error" }, line));
  }
  for (const control of located ? [located] : controls) {
    control.setAttribute("aria-invalid", "true");
    control.classList.toggle("blank", Boolean(isBlank));
  }
  box.closest("details")?.toggleAttribute("open", true);
}

/** Brings the first marked input, or else the first message, into view. @param {Form} form @returns whether there is one */
export function goToFault(form) {
  const inSight = (/** @type {string} */ selector) =>
    all(form.element, selector).find((part) => part.getClientRects().length);
  const first = inSight("[aria-invalid], .field:has(> [aria-invalid][type=hidden]), .error");
  if (!first) return false;
  const focusable = ":is(input:not([type=hidden]), select, textarea, button)";
  const target = first.matches(focusable) ? first : (first.querySelector(focusable) ?? first);
  if (!(target instanceof HTMLElement)) return false;
  if (!target.matches(focusable)) target.tabIndex = -1;
  target.focus({ preventScroll: true });
  target.scrollIntoView({ block: "center" });
  return true;
}

/**
 * Puts each fault, and each note on how a text was read, beside its field.
 * @param {Form} form
 * @param {import("./form.js").Fault[]} faults
 * @param {Record<string, string[]>} notes
 */
export function showMessages(form, faults, notes) {
  for (const box of all(form.element, ".messages")) box.replaceChildren();
  for (const control of all(form.element, "[aria-invalid]"))
    control.removeAttribute("aria-invalid");
  for (const fault of faults) showFault(form, fault);
  for (const [name, texts] of Object.entries(notes)) {
    const lines = texts.map((text) => make("p", { class: "reading" }, text));
    boxFor(form, form.controls(name)[0]).append(...lines);
  }
}
