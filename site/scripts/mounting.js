import { calculator } from "./calculator/index.js";
import { all, focusableScrolling, one } from "./dom.js";
import { exercises } from "./exercises/index.js";
import { teachers } from "./exercises/teachers.js";
import { search } from "./search.js";

/**
 * The script of each `data-mount`. `signal` aborts when the single file shows another page, so
 * listeners on anything outside the element are added with it.
 * @typedef {Record<string, (element: HTMLElement, signal: AbortSignal) => unknown>} Scripts
 * @type {Scripts}
 */
const SCRIPTS = { calculator, exercises, search, teachers };

/** @param {AbortSignal} signal @param {Scripts} more those that only the site or the file has */
export function mount(signal, more = {}) {
  for (const element of all(document, "[data-mount]")) {
    ({ ...SCRIPTS, ...more })[element.dataset.mount ?? ""]?.(element, signal);
  }
  // Following the skip link would replace the inputs in the address.
  document.querySelector(".skip")?.addEventListener("click", (event) => {
    event.preventDefault();
    one(document, "main").focus();
  });
  const refresh = () => focusableScrolling(document);
  addEventListener("resize", refresh, { signal });
  addEventListener("toggle", refresh, { signal, capture: true });
  document.fonts.ready.then(refresh);
}
