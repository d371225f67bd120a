import { all, fromTemplate, make, onAction, one, showOnly } from "../dom.js";
import { pageLanguage, place } from "../place.js";
import { showFault, wording } from "./texts.js";

/** @typedef {Record<string, any>} Exercise */

const EXACTLY = { useGrouping: false, maximumFractionDigits: 20 };

/** The homework's exercises, and the course's to pick from. */
export class Listing {
  /** The latest last. @type {{exercise: Exercise, at: number}[]} */
  #removed = [];
  /** The last review by exercise, so that a row that moves keeps its height. @type {WeakMap<Exercise, any>} */
  #told = new WeakMap();

  /** @param {import("./desk.js").Desk} desk */
  constructor(desk) {
    const { page } = desk;
    this.desk = desk;
    this.list = one(page, ".chosen");
    this.shelf = new Map(all(page, "[data-course]").map((item) => [item.dataset.course, item]));
    desk.on("redraw", () => this.#draw());
    desk.on("review", () => this.#showReview());
    onAction(page, {
      add: (button) => this.#add(button),
      raise: (button) => this.#move(button, -1),
      lower: (button) => this.#move(button, 1),
      remove: (button) => this.#remove(button),
      undo: () => this.#undo(),
      "copy-and-change": (button) => this.#copy(button),
    });
    this.list.addEventListener("input", ({ target }) => this.#setPoints(target));
    // The bar that offers to undo floats over the page, so it goes once other work begins.
    page.addEventListener("input", () => this.forgetRemovals());
    for (const step of all(page, ".stage ~ .stage, [aria-controls=trial]"))
      step.addEventListener("click", () => this.forgetRemovals());
    const filter = /** @type {HTMLInputElement} */ (one(page, ".shelf input"));
    filter.addEventListener("input", () => {
      for (const fold of all(page, ".shelf .set")) fold.toggleAttribute("open", !!filter.value);
    });
  }

  /** @param {Exercise} exercise */
  #title(exercise) {
    const listed = this.shelf.get(exercise.course);
    if (listed) return one(listed, "[data-title]").textContent ?? "";
    return (
      wording(exercise.title ?? exercise.course, this.desk.source) ||
      (this.desk.page.dataset.untitled ?? "")
    );
  }

  /** @param {number} at */
  #editorLink(at) {
    const href = one(this.desk.page, "[data-to-editor]").getAttribute("href") ?? "";
    return place.link(href, new URLSearchParams({ n: String(at + 1) }));
  }

  /** @param {Element} control */
  #positionOf(control) {
    return [...this.list.children].findIndex((row) => row.contains(control));
  }

  /** @param {Exercise} exercise @param {number} at */
  #row(exercise, at) {
    const row = one(fromTemplate(this.desk.page, "exercise"), "li");
    const title = one(row, "[data-title]");
    title.textContent = this.#title(exercise);
    title.id = `chosen-${at}`;
    /** @type {HTMLInputElement} */
    const points = one(row, "input");
    points.value = exercise.points?.toLocaleString(pageLanguage(), EXACTLY) ?? "";
    one(row, "[data-points-fault]").id = `points-${at}`;
    for (const control of all(row, "a, button")) control.setAttribute("aria-describedby", title.id);
    points.setAttribute("aria-describedby", `${title.id} points-${at}`);
    if ("course" in exercise) one(row, "[data-edit]").remove();
    else one(row, "[data-edit]").setAttribute("href", this.#editorLink(at));
    if (!this.shelf.get(exercise.course)?.matches(":not([data-drawn])"))
      one(row, "[data-action=copy-and-change]").remove();
    const ends = { raise: 0, lower: this.desk.source.exercises.length - 1 };
    for (const [action, end] of Object.entries(ends)) {
      if (at === end) one(row, `[data-action=${action}]`).setAttribute("aria-disabled", "true");
    }
    if (this.#told.has(exercise)) this.#tell(row, this.#told.get(exercise));
    return row;
  }

  #draw() {
    const { page, source } = this.desk;
    this.list.replaceChildren(...source.exercises.map((each, at) => this.#row(each, at)));
    one(page, "[data-none]").hidden = source.exercises.length > 0;
    const added = new Set(source.exercises.map(({ course }) => course));
    for (const [id, item] of this.shelf) {
      showOnly(item, "added", String(added.has(id)));
      if (added.has(id)) one(item, "button").setAttribute("aria-disabled", "true");
      else one(item, "button").removeAttribute("aria-disabled");
    }
  }

  /** @param {Element} row @param {any} told */
  #tell(row, { facts, fault, pointsFault, usualPoints }) {
    one(row, "[data-facts]").textContent = facts;
    one(row, "[data-unfinished]").hidden = !fault;
    one(row, "[data-unfinished] span").textContent = fault;
    one(row, "input").setAttribute("placeholder", usualPoints);
    showFault(one(row, "input"), one(row, "[data-points-fault]"), pointsFault);
  }

  #showReview() {
    const { page, source, review } = this.desk;
    source.exercises.forEach((exercise, at) => {
      this.#told.set(exercise, review.exercises[at]);
      this.#tell(this.list.children[at], review.exercises[at]);
    });
    const total = one(page, "[data-sum]");
    if (total.textContent !== review.total) total.textContent = review.total;
    one(page, "[data-fault=homework]").textContent = review.faults.homework ?? "";
  }

  /** @param {EventTarget | null} target */
  #setPoints(target) {
    const box = /** @type {HTMLInputElement} */ (target);
    const at = this.#positionOf(box);
    this.desk.change(
      ({ exercises }) => {
        if (box.value.trim()) exercises[at].points = box.value;
        else delete exercises[at].points;
      },
      { isTyping: true },
    );
  }

  /** The list above grows, and the button must stay under the finger. @param {HTMLElement} button */
  #add(button) {
    if (button.hasAttribute("aria-disabled")) return;
    const { course } = /** @type {HTMLElement} */ (button.closest("[data-course]")).dataset;
    const { top } = button.getBoundingClientRect();
    this.desk.change(({ exercises }) => exercises.push({ course }));
    scrollBy(0, button.getBoundingClientRect().top - top);
  }

  /** @param {HTMLElement} button @param {number} step */
  #move(button, step) {
    if (button.hasAttribute("aria-disabled")) return;
    const from = this.#positionOf(button);
    const to = from + step;
    if (!this.desk.change(({ exercises }) => exercises.splice(to, 0, ...exercises.splice(from, 1))))
      return;
    one(this.list.children[to], `[data-action=${button.dataset.action}]`).focus();
    const said = one(this.desk.page, "[data-moved]");
    said.textContent = (said.dataset.moved ?? "").replace("{n}", String(to + 1));
  }

  /** @param {HTMLElement} button */
  #remove(button) {
    const at = this.#positionOf(button);
    const exercise = this.desk.source.exercises[at];
    if (!this.desk.change(({ exercises }) => exercises.splice(at, 1))) return;
    this.#removed.push({ exercise, at });
    this.#showRemoved();
    one(this.desk.page, "[data-action=undo]").focus();
  }

  #undo() {
    const last = this.#removed.at(-1);
    if (!last) return;
    const { exercise, at } = last;
    const { course } = exercise;
    const isBack = course && this.desk.source.exercises.some((each) => each.course === course);
    if (!isBack && !this.desk.change(({ exercises }) => exercises.splice(at, 0, exercise))) return;
    this.#removed.pop();
    this.#showRemoved();
    if (!this.#removed.length) one(this.desk.page, "[data-list-heading]").focus();
  }

  forgetRemovals() {
    this.#removed = [];
    this.#showRemoved();
  }

  #showRemoved() {
    const [bar, last] = [one(this.desk.page, "[data-removed]"), this.#removed.at(-1)];
    bar.hidden = !last;
    one(bar, "bdi").textContent = last ? this.#title(last.exercise) : "";
  }

  /** @param {HTMLElement} button */
  async #copy(button) {
    const { desk } = this;
    const index = this.#positionOf(button);
    const original = desk.source.exercises[index];
    const copy = await desk.ask("desk.copied", { source: desk.source, index }, { button });
    const at = desk.source.exercises.indexOf(original);
    if (copy && at >= 0 && desk.change(({ exercises }) => exercises.splice(at, 1, copy)))
      desk.page.appendChild(make("a", { href: this.#editorLink(at), hidden: "" })).click();
  }
}
