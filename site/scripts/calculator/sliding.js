import { make, one } from "../dom.js";

const USEFUL_HEIGHT = 190;

/** Knows when a slider is being dragged, and brings the report's picture beside it if need be. */
export class Sliding {
  isDragged = false;
  /** The field whose slider was moved last, until the user turns to something else. @type {Element | null} */
  #field = null;

  /** @param {HTMLElement} page @param {() => void} onRelease @param {AbortSignal} signal */
  constructor(page, onRelease, signal) {
    this.page = page;
    this.panel = make("div", { class: "moved pyepi-report", "aria-hidden": "true" });
    /** @param {Event} event */
    const follow = ({ type, target }) => {
      const touched = /** @type {Element} */ (target);
      // Gone before the end of a tap, the picture would pass it on to the control underneath.
      if (type === "pointerdown" && touched.closest(".moved")) return;
      const range = touched.closest?.("[type=range]");
      if (type === "pointerdown") this.isDragged = Boolean(range);
      if (!range || type === "input") this.#field = range?.closest(".field") ?? null;
      this.draw();
    };
    const release = () => {
      if (!this.isDragged) return;
      this.isDragged = false;
      onRelease();
      this.draw();
    };
    this.panel.addEventListener("click", follow);
    const options = { signal, capture: true };
    for (const type of ["pointerdown", "focusin", "input"]) addEventListener(type, follow, options);
    for (const type of ["pointerup", "pointercancel", "change"])
      addEventListener(type, release, options);
  }

  /** The copy goes above the field, where no hand hides it, unless there is more room below. */
  draw() {
    const { page, panel } = this;
    const plot = this.#field && page.querySelector(".pictures .plot");
    if (!plot || !this.#field) return panel.remove();
    one(page, ".inputs").append(panel);
    const { offsetTop = 0, height = innerHeight } = visualViewport ?? {};
    const [field, inputs, glance] = [
      this.#field,
      one(page, ".inputs"),
      one(page, ".glance > *"),
    ].map((part) => part.getBoundingClientRect());
    const above = field.top - Math.max(glance.bottom, offsetTop);
    const below = offsetTop + height - field.bottom;
    const isAbove = above > Math.min(below, USEFUL_HEIGHT);
    panel.classList.toggle("above", isAbove);
    panel.style.top = `${(isAbove ? field.top : field.bottom) - inputs.top}px`;
    panel.style.maxHeight = `${isAbove ? above : below}px`;
    panel.replaceChildren(one(plot, "svg").cloneNode(true));
  }
}
