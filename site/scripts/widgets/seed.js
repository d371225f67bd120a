import { onAction } from "../dom.js";

const LARGEST_SEED = 999_999;

/** @param {HTMLElement} element @param {import("../calculator/form.js").Form} form */
export function seed(element, form) {
  const fresh = () => String(Math.ceil(Math.random() * LARGEST_SEED));
  onAction(element, { "new-seed": () => form.edit({ [element.dataset.name ?? ""]: fresh() }) });
  return {};
}
