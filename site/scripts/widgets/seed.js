import { onAction } from "../dom.js";

const LARGEST_SEED = 999_999;
const fresh = () => String(Math.ceil(Math.random() * LARGEST_SEED));

/**
 * A seed with no default is never left empty: a link or a reload would then draw again.
 * @param {HTMLElement} element
 * @param {import("../calculator/form.js").Form} form
 * @returns {import("../calculator/form.js").Widget}
 */
export function seed(element, form) {
  const name = element.dataset.name ?? "";
  onAction(element, { "new-seed": () => form.edit({ [name]: fresh() }) });
  return {
    changed() {
      const [box] = /** @type {HTMLInputElement[]} */ (form.controls(name));
      if (!box || form.defaults[name] || form.text(name).trim()) return;
      form.rewrite({ [name]: fresh() });
      // Someone who has just emptied the box can type on over the new seed.
      if (box === document.activeElement) box.select();
    },
  };
}
