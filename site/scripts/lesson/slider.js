import { all, one } from "../dom.js";

/**
 * Shows the frame, made with the site, that a picture's slider points at.
 * @param {HTMLElement} picture
 * @param {Record<string, any>} kept where the slider's place waits for Back
 */
export function slide(picture, kept) {
  const slider = /** @type {HTMLInputElement} */ (one(picture, "[type=range]"));
  const frames = /** @type {HTMLTemplateElement[]} */ (all(picture, "template"));
  function show() {
    const frame = frames[slider.valueAsNumber];
    const { stop = "", reading = "" } = frame.dataset;
    one(picture, "svg").replaceWith(frame.content.cloneNode(true));
    one(picture, ".setting b").textContent = stop;
    one(picture, ".at-stop").textContent = reading;
    slider.setAttribute("aria-valuetext", stop);
    kept[slider.id] = slider.value;
  }
  slider.addEventListener("input", show);
  slider.value = kept[slider.id] ?? slider.value;
  if (slider.value !== slider.defaultValue) show();
}
