import { one } from "../dom.js";

/**
 * A slider and its box follow each other. Python writes the stops, and finds the nearest.
 * @param {HTMLElement} element
 * @param {import("../calculator/form.js").Form} form
 * @returns {import("../calculator/form.js").Widget}
 */
export function slider(element, form) {
  const box = /** @type {HTMLInputElement} */ (one(element, "[name]"));
  const range = /** @type {HTMLInputElement} */ (one(element, "[type=range]"));
  let stops = range.dataset.stops?.split("|") ?? [];
  /** The text that the slider's position stands for. */
  let known = box.defaultValue;
  /** Until Python has read a list, it is split at semicolons alone. */
  const first = () => ("several" in range.dataset ? known.split(";")[0] : known);
  /** What follows the first value. */
  let rest = known.slice(first().length);

  /** @param {number | null} at */
  function put(at) {
    range.classList.toggle("unset", at === null);
    if (at !== null) range.value = String(at);
  }

  range.addEventListener("input", () => {
    known = stops[range.valueAsNumber] + rest;
    put(range.valueAsNumber);
    form.edit({ [box.name]: known });
  });
  return {
    changed() {
      range.setAttribute("aria-valuetext", box.value || box.placeholder || "—");
      if (box.value === known) return;
      known = box.value;
      rest = known.slice(first().length);
      put(stops.includes(first()) ? stops.indexOf(first()) : null);
    },
    echoed(echo) {
      const told = echo[box.name];
      if (!told || box.matches(":disabled")) return;
      stops = told.stops ?? stops;
      rest = told.rest ?? rest;
      range.disabled = !stops.length;
      range.max = String(stops.length - 1);
      put(told.at);
    },
  };
}
