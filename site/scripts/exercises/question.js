import { all, one } from "../dom.js";

/** One question of an exercise: a box or a set of options, and its verdict. */
export class Question {
  /** @param {HTMLElement} element */
  constructor(element) {
    this.element = element;
    this.name = element.dataset.question ?? "";
    /** @type {HTMLInputElement[]} */
    this.controls = all(element, "input");
  }

  /** @param {EventTarget | null} target */
  static around(target) {
    const element = target instanceof Element && target.closest("[data-question]");
    return element instanceof HTMLElement ? new Question(element) : null;
  }

  /** What is typed, or the keys of the options ticked, joined by commas. */
  get text() {
    const given = this.controls.filter((input) => input.type === "text" || input.checked);
    return given.map(({ value }) => value).join(",");
  }

  set text(text) {
    for (const input of this.controls) {
      if (input.type === "text") input.value = text;
      else input.checked = text.split(",").includes(input.value);
    }
  }

  get status() {
    return this.element.dataset.status;
  }

  /** With no `status`, takes the verdict away. */
  tell(status = "", message = "") {
    this.element.dataset.status = status;
    const verdict = one(this.element, ".verdict");
    // A screen reader would say it again.
    if (verdict.textContent !== message) verdict.textContent = message;
  }
}
