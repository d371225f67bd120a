import { all, focusableScrolling, make } from "../dom.js";

/**
 * @typedef {{name: string, text: string} | {press: (string | number)[]}} Edit
 * @typedef {HTMLInputElement | HTMLTextAreaElement | HTMLSelectElement} Control
 */

/** @param {Element} element */
const isTypedIn = (element) => element.matches("textarea, input:is([type=text], [type=search])");

/** The form that Python writes. It passes on each edit, and keeps its folds and its caret. */
export class ExerciseForm {
  /** The last box of the story or the correction in which the caret was. @type {HTMLTextAreaElement | null} */
  #storyBox = null;

  /**
   * @param {HTMLElement} element
   * @param {import("../workbench/asking.js").Shared["morphdom"]} morphdom
   * @param {(edit: Edit) => void} edited
   */
  constructor(element, morphdom, edited) {
    this.element = element;
    this.morphdom = morphdom;
    element.addEventListener("submit", (event) => event.preventDefault());
    element.addEventListener("input", ({ target }) => {
      const { name, value, type, checked } = /** @type {HTMLInputElement} */ (target);
      edited({ name, text: type === "checkbox" && !checked ? "" : value });
    });
    element.addEventListener("focusin", ({ target }) => {
      if (target instanceof HTMLTextAreaElement && target.closest(".prose-box"))
        this.#storyBox = target;
    });
  }

  /** @param {string} html */
  show(html) {
    const [fresh, focused] = [make("div"), document.activeElement];
    fresh.innerHTML = html;
    this.morphdom(this.element, fresh, {
      childrenOnly: true,
      onBeforeElUpdated(/** @type {Element} */ old, /** @type {Element} */ next) {
        if (old instanceof HTMLDetailsElement) next.toggleAttribute("open", old.open);
        if (old !== focused || !isTypedIn(old)) return true;
        for (const name of ["class", "aria-invalid"]) {
          const value = next.getAttribute(name);
          if (value === null) old.removeAttribute(name);
          else old.setAttribute(name, value);
        }
        return false;
      },
    });
    // An element that is moved loses the focus.
    if (focused instanceof HTMLElement && focused.isConnected && focused !== document.activeElement)
      focused.focus({ preventScroll: true });
    focusableScrolling(this.element);
  }

  /** @param {Element | null | undefined} target */
  goTo(target) {
    if (!(target instanceof HTMLElement)) return;
    for (const fold of all(this.element, "details"))
      if (fold.contains(target)) fold.toggleAttribute("open", true);
    if (target.tabIndex < 0) target.tabIndex = -1;
    target.focus();
  }

  goToFault() {
    const error = this.element.querySelector(".error");
    this.goTo(error?.closest(".field")?.querySelector("[aria-invalid]") ?? error);
  }

  /** Puts a figure where the caret was in the story. @param {string} text */
  insert(text) {
    const last = this.#storyBox?.isConnected && this.#storyBox;
    const box = last || this.element.querySelector(".prose-box textarea");
    if (!(box instanceof HTMLTextAreaElement)) return;
    const end = box.value.length;
    box.setRangeText(text, last ? box.selectionStart : end, last ? box.selectionEnd : end, "end");
    box.focus();
    box.dispatchEvent(new Event("input", { bubbles: true }));
  }
}
