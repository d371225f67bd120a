import { all, one } from "./dom.js";
import { visits } from "./router/visits.js";

/** Without case, accents or the marks that people leave out. @param {string} text */
const folded = (text) =>
  text
    .normalize("NFKD")
    .toLowerCase()
    .replace(/\p{M}/gu, "")
    .replace(/\s*×\s*/g, "x")
    .replace(/[^\p{L}\p{N}]+/gu, " ");

/** Filters a page's `data-keywords` items, and hides the sections left empty. @param {HTMLElement} page */
export function filter(page) {
  const box = /** @type {HTMLInputElement} */ (one(page, "input[type=search]"));
  const items = all(page, "[data-keywords]");
  const texts = items.map((item) => ` ${folded(`${item.textContent} ${item.dataset.keywords}`)}`);

  const { kept } = visits.current;
  box.value ||= kept.search ?? "";

  function apply() {
    kept.search = box.value;
    const words = folded(box.value).split(" ").filter(Boolean);
    items.forEach((item, at) => {
      item.hidden = !words.every((word) => texts[at].includes(` ${word}`));
    });
    for (const section of all(page, "[data-searched]")) {
      section.hidden = !section.querySelector("[data-keywords]:not([hidden])");
    }
    one(page, "[data-nothing-found]").hidden = items.some((item) => !item.hidden);
  }

  box.addEventListener("input", apply);
  apply();
}
