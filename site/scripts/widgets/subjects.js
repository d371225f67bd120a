import { Consent } from "./consent.js";

/**
 * A list of people or animals, by name.
 * @param {HTMLElement} element
 * @param {import("../calculator/form.js").Form} form
 * @returns {import("../calculator/form.js").Widget}
 */
export function subjects(element, form) {
  /** @type {Consent} */
  const consent = new Consent(element, form, {
    isRead: () => true,
    text: () => form.text(consent.name),
  });
  return { consent, changed: () => consent.show() };
}
