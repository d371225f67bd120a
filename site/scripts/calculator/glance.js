import { all, one, showOnly } from "../dom.js";

const MAGNIFIED = 1.3;
const LABEL_HEIGHT = 28;

/** Keeps a copy of the main figure above the form, on a screen too narrow for both side by side. */
export class Glance {
  /** @param {HTMLElement} page @param {AbortSignal} signal */
  constructor(page, signal) {
    this.page = page;
    this.bar = one(page, ".glance");
    this.card = one(this.bar, "button");
    for (const source of [window, visualViewport])
      for (const type of ["scroll", "resize"])
        source?.addEventListener(type, () => this.#place(type === "resize"), { signal });
    for (const type of ["focusin", "input"]) page.addEventListener(type, () => this.#place(true));
  }

  /** @param {string} absence @param {string[]} parts the label, the value and the detail */
  show(absence, parts = []) {
    // The bar may grow but never shrinks, or the form would jump about as it is filled in.
    if (this.bar.offsetParent) this.card.style.minHeight = `${this.card.offsetHeight}px`;
    showOnly(this.bar, "glance", absence);
    for (const [at, part] of all(this.bar, "span > :not(.doubt)").entries())
      part.textContent = parts[at] ?? "";
    this.#place(false);
  }

  /** @param {boolean} uncovers whether to scroll the focused control out from under the bar */
  #place(uncovers) {
    const { page, bar, card } = this;
    if (!bar.offsetParent) return;
    // With a keyboard up, a phone shows only a part of the window, and pans it.
    const { offsetTop = 0, height = innerHeight, scale = 1 } = visualViewport ?? {};
    // Magnified by a pinch, the bar would fill the screen if it followed.
    bar.style.top = `${scale > MAGNIFIED ? 0 : offsetTop}px`;
    const room = bar.offsetHeight;
    const isOverForm = one(page, ".inputs").getBoundingClientRect().top < offsetTop;
    const answer = page.querySelector(".answer > :not(h2)") ?? one(page, ".outputs");
    const isAnswerInView = answer.getBoundingClientRect().top + 2 * room < offsetTop + height;
    const isAside = isOverForm && (isAnswerInView || height < 3 * room);
    bar.classList.toggle("aside", isAside);
    const box = page.querySelector("form :focus-visible")?.getBoundingClientRect();
    const edge = card.getBoundingClientRect().bottom;
    const isCovered = box && box.top < edge && box.bottom > offsetTop && box.height < height - room;
    if (uncovers && isCovered && !isAside) scrollBy(0, box.top - edge - LABEL_HEIGHT);
  }

  goToAnswer() {
    const outputs = one(this.page, ".outputs");
    outputs.focus({ preventScroll: true });
    outputs.scrollIntoView();
  }
}
