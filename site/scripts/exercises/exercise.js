import { all, focusableScrolling, onAction, one } from "../dom.js";
import { pageLanguage, place } from "../place.js";
import { Question } from "./question.js";

/**
 * What the page does for an exercise.
 * @typedef {{progress: import("./progress.js").Progress, words: DOMStringMap,
 *   ask: import("./asking.js").Ask,
 *   changed: (exercise: Exercise) => void}} Host
 */

export class Exercise {
  #draws = 0;

  /** @param {HTMLDetailsElement} element @param {HTMLElement} chapter @param {Host} host */
  constructor(element, chapter, host) {
    this.element = element;
    this.chapter = chapter;
    this.host = host;
    this.id = element.dataset.exercise ?? element.dataset.generator ?? "";
    this.isDrawn = "generator" in element.dataset;
    this.seed = element.dataset.seed ?? "";
    /** The seed to draw when the exercise is next opened. */
    this.wanted = (this.isDrawn && host.progress.get(this.id)?.seed) || this.seed;
    this.problem = one(element, ".problem");
    /** @type {HTMLDetailsElement} */
    this.solution = one(element, ".solution");
    this.#listen();
    this.restore();
  }

  #listen() {
    const { element } = this;
    const replay = () => this.#draw(this.#seedBox().value);
    onAction(element, {
      check: (button) => this.#check(Question.around(button)),
      draw: () => this.#draw(""),
      replay,
    });
    element.addEventListener("keydown", ({ key, target }) => {
      if (key !== "Enter" || !(target instanceof HTMLInputElement)) return;
      if (target.name === "seed") replay();
      else this.#check(Question.around(target));
    });
    element.addEventListener("input", ({ target }) => Question.around(target)?.tell());
    element.addEventListener("toggle", () => element.open && this.#opened());
    this.solution.addEventListener("toggle", () => this.solution.open && this.#showWorking());
  }

  /** @returns {HTMLInputElement} */
  #seedBox() {
    return one(this.element, "[name=seed]");
  }

  #questions() {
    return all(this.problem, "[data-question]").map((element) => new Question(element));
  }

  /** @param {string} entry @param {object} more */
  #ask(entry, more = {}) {
    const named = { chapter: this.chapter.dataset.chapter, exercise: this.id, seed: this.seed };
    return this.host.ask(entry, { ...named, lang: pageLanguage(), ...more }, [this.chapter]);
  }

  #opened() {
    if (this.wanted === this.seed) {
      this.#ask("prepare");
      this.host.changed(this);
    } else {
      this.#draw(this.wanted);
    }
  }

  /** Opens the exercise, with the numbers of `seed` if it draws any. @param {string | null} seed */
  open(seed) {
    if (this.isDrawn && seed) this.wanted = seed;
    if (this.element.open) this.#opened();
    this.element.open = true;
  }

  /** Shows the answers that were kept for the numbers on show. */
  restore() {
    const entry = this.host.progress.get(this.id);
    const answers = entry?.seed === this.seed ? entry.answers : {};
    for (const question of this.#questions()) {
      const kept = answers[question.name];
      const status = kept ? (kept.right ? "right" : "wrong") : "";
      question.text = kept?.text ?? "";
      question.tell(status, this.host.words[status]);
    }
    this.#tally();
  }

  get isSolved() {
    return this.host.progress.get(this.id)?.solved === true;
  }

  #tally() {
    const answers = this.host.progress.get(this.id)?.answers ?? {};
    const right = this.#questions().filter(({ name }) => answers[name]?.right);
    one(this.element, "[data-tally]").textContent = String(right.length);
    this.element.classList.toggle("solved", this.isSolved);
  }

  /** @param {Record<string, import("./progress.js").Kept>} more */
  #keep(more) {
    this.host.progress.update(this.id, (entry) => {
      const answers = { ...(entry?.seed === this.seed && entry.answers), ...more };
      const isWhole = this.#questions().every(({ name }) => answers[name]?.right);
      return { seed: this.seed, answers, solved: entry?.solved === true || isWhole };
    });
    this.#tally();
    this.host.changed(this);
  }

  /** @param {Question | null} question */
  async #check(question) {
    if (!question) return;
    const { name, text } = question;
    question.tell("checking", this.host.words.checking);
    const { status, message, neutral } = await this.#ask("check", { question: name, text });
    if (!question.element.isConnected || question.text !== text) return;
    question.tell(status, message);
    if (status !== "unreadable")
      this.#keep({ [name]: { text: neutral, right: status === "right" } });
  }

  /** @param {string} typed the seed, or nothing for any */
  async #draw(typed) {
    const turn = ++this.#draws;
    // The numbers on show are about to go, so they must not be worked on meanwhile.
    this.element.setAttribute("aria-busy", "true");
    const { error, seed, html } = await this.#ask("draw", { seed: typed });
    if (turn !== this.#draws) return;
    this.element.removeAttribute("aria-busy");
    one(this.element, ".dealer .error").textContent = error ?? "";
    this.wanted = seed ?? this.seed;
    if (error) return;
    this.seed = this.#seedBox().value = seed;
    this.problem.innerHTML = html;
    this.solution.open = false;
    one(this.solution, "[data-working]").replaceChildren();
    one(this.solution, "p > a.button").hidden = true;
    this.#keep({});
    this.restore();
    focusableScrolling(this.problem);
  }

  async #showWorking() {
    const [box, link] = [one(this.solution, "[data-working]"), one(this.solution, "p > a.button")];
    if (box.hasChildNodes()) return;
    const { seed } = this;
    const { html, inputs } = await this.#ask("working");
    if (seed !== this.seed) return;
    box.innerHTML = html;
    const address = place.link(link.getAttribute("href") ?? "", new URLSearchParams(inputs));
    link.setAttribute("href", address);
    link.hidden = false;
    focusableScrolling(box);
  }
}
