import { all, one } from "../dom.js";
import { pageLanguage } from "../place.js";

/** @typedef {import("../teaching/draft.js").Source} Source */

/** @param {any} text given once, or by language @param {Source} source @returns {Record<string, any>} */
const versionsOf = (text, source) =>
  text && typeof text === "object" ? text : { [source.language]: text };

/** In the page's language if it has one. @param {any} text @param {Source} source */
export function wording(text, source) {
  const versions = versionsOf(text, source);
  const choices = [versions[pageLanguage()], versions[source.language], ...Object.values(versions)];
  return choices.find((each) => typeof each === "string" && each.trim()) ?? "";
}

/** @param {Source} source @param {string} name @param {string} code @param {string} typed */
function setText(source, name, code, typed) {
  const versions = { ...versionsOf(source[name], source), [code]: typed };
  const given = Object.entries(versions).filter(([, text]) => text?.trim());
  if (!given.length) delete source[name];
  else if (given.length === 1 && given[0][0] === source.language) source[name] = given[0][1];
  else source[name] = Object.fromEntries(given);
}

/** @param {HTMLElement} control @param {HTMLElement} box @param {string | undefined} fault */
export function showFault(control, box, fault) {
  box.textContent = fault ?? "";
  if (fault) control.setAttribute("aria-invalid", "true");
  else control.removeAttribute("aria-invalid");
}

/** The homework's title, its other texts and its rules. @param {import("./desk.js").Desk} desk */
export function particulars(desk) {
  const form = one(desk.page, ".particulars");
  /** @type {HTMLInputElement[]} */
  const boxes = all(form, "[data-text]");
  /** @type {HTMLInputElement[]} */
  const rules = all(form, "[data-rule]");
  /** @type {HTMLSelectElement} */
  const mainLanguage = one(form, "[name=language]");
  const codeOf = (/** @type {HTMLElement} */ box) => box.dataset.code || desk.source.language;

  desk.on("redraw", () => {
    const { source } = desk;
    for (const box of boxes) {
      box.value = versionsOf(source[box.dataset.text ?? ""], source)[codeOf(box)] ?? "";
      box.lang = codeOf(box);
    }
    for (const rule of rules) rule.checked = source[rule.name] !== false;
    mainLanguage.value = source.language;
    one(form, "[data-main-language]").textContent = mainLanguage.selectedOptions[0]?.text ?? "";
    // A title in the page's language would otherwise be out of sight.
    if (source.title?.[pageLanguage()] && source.language !== pageLanguage())
      one(form, "details").setAttribute("open", "");
    for (const group of all(form, "[data-translation]"))
      group.hidden = group.dataset.translation === source.language;
  });

  desk.on("review", () => {
    for (const box of boxes) {
      const fault = desk.review.faults[`${box.dataset.text}.${codeOf(box)}`];
      showFault(box, one(form, `#${box.id}-error`), fault);
      if (fault && !box.closest("[hidden]")) box.closest("details")?.setAttribute("open", "");
    }
  });

  form.addEventListener("input", ({ target }) => {
    const control = /** @type {HTMLInputElement} */ (target);
    const { name, value, checked, dataset } = control;
    const code = codeOf(control);
    desk.change(
      (source) => {
        if (dataset.text) setText(source, dataset.text, code, value);
        else source[name] = "rule" in dataset ? checked : value;
      },
      { isTyping: Boolean(dataset.text) },
    );
  });
}
