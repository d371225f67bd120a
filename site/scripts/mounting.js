import { all, focusableScrolling, one } from "./dom.js";

/**
 * The script of each name in a `data-mount`. `signal` aborts when another page is shown, so
 * listeners on anything outside the element are added with it.
 * @typedef {Record<string, (element: HTMLElement, signal: AbortSignal) => unknown>} Scripts
 */

/** @param {Scripts} scripts @param {AbortSignal} signal */
export function mount(scripts, signal) {
  const started = all(document, "[data-mount]").flatMap((element) =>
    element.dataset.mount?.split(" ").map((name) => scripts[name]?.(element, signal)),
  );
  // Following the skip link would replace the inputs in the address.
  document.querySelector(".skip")?.addEventListener("click", (event) => {
    event.preventDefault();
    one(document, "main").focus();
  });
  const refresh = () => focusableScrolling(document);
  addEventListener("resize", refresh, { signal });
  addEventListener("toggle", refresh, { signal, capture: true });
  document.fonts.ready.then(refresh);
  return Promise.all(started);
}
