import { onAction } from "../dom.js";
import { freshSeed } from "../seeds.js";

/**
 * A seed with no default is never left empty: a link or a reload would then draw again.
 * @param {HTMLElement} element
 * @param {import("../calculator/form.js").Form} form
 * @returns {import("../calculator/form.js").Widget}
 */
export function seed(element, form) {
  const name = element.dataset.name ?? "";
  onAction(element, { "new-seed": () => form.edit({ [name]: freshSeed() }) });
  return {
    changed() {
      const [box] = /** @type {HTMLInputElement[]} */ (form.controls(name));
      if (!box || form.defaults[name] || form.text(name).trim()) return;
      form.rewrite({ [name]: freshSeed() });
      // Someone who has just emptied the box can type on over the new seed.
      if (box === document.activeElement) box.select();
    },
  };
}
