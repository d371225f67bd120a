import { all, focusableScrolling, fromTemplate, make, onAction, one } from "../dom.js";
import { pageLanguage, place } from "../place.js";
import { freshSeed } from "../seeds.js";
import { Question } from "./question.js";
import { isAnswered } from "./saved.js";
import { leadTo } from "./skills.js";

/**
 * @typedef {import("./progress.js").Verdict} Verdict
 *
 * What the page does for an exercise. `drafts` are the answers typed since they were last marked.
 * @typedef {{progress: import("./progress.js").Progress, page: HTMLElement, words: DOMStringMap,
 *   drafts: Record<string, string>, ask: import("./asking.js").Ask,
 *   later: ReturnType<typeof import("./later.js").laterQuestions>,
 *   attend: (exercise: Exercise) => void, point: () => void}} Host
 */

export class Exercise {
  #draws = 0;
  #marking = Promise.resolve();

  /** @param {HTMLDetailsElement} element @param {HTMLElement} chapter @param {Host} host */
  constructor(element, chapter, host) {
    this.element = element;
    this.chapter = chapter;
    this.host = host;
    this.id = element.dataset.exercise ?? element.dataset.generator ?? "";
    this.isDrawn = "generator" in element.dataset;
    this.seed = element.dataset.seed ?? "";
    /** The seed that was last asked for. It is drawn once the exercise is open. */
    this.wanted = (this.isDrawn && host.progress.get(this.id)?.seed) || this.seed;
    this.problem = one(element, ".problem");
    /** @type {HTMLDetailsElement} */
    this.solution = one(element, ".solution");
    this.#listen();
    this.restore();
  }

  #listen() {
    const { element } = this;
    const replay = () => this.#draw(this.#seedBox().value.trim() || freshSeed());
    onAction(element, {
      check: (button) => this.#check(Question.around(button)),
      draw: () => this.#draw(freshSeed()),
      resume: ({ dataset }) => {
        // The button is about to leave the list.
        one(element, "summary").focus({ preventScroll: true });
        this.#draw(dataset.seed ?? "");
      },
      replay,
    });
    element.addEventListener("keydown", ({ key, target }) => {
      if (key !== "Enter" || !(target instanceof HTMLInputElement)) return;
      if (target.name === "seed") replay();
      else this.#check(Question.around(target));
    });
    element.addEventListener("input", ({ target }) => {
      const question = Question.around(target);
      question?.tell();
      if (question) this.host.drafts[this.#draftName(question)] = question.text;
    });
    element.addEventListener("toggle", () => element.open && this.#opened());
    this.solution.addEventListener("toggle", () => this.solution.open && this.#showWorking());
  }

  /** @returns {HTMLInputElement} */
  #seedBox() {
    return one(this.element, "[name=seed]");
  }

  /** @param {Question} question */
  #draftName({ name }) {
    return `${this.id} ${this.seed} ${name}`;
  }

  #questions() {
    return all(this.problem, "[data-question]").map((element) => new Question(element));
  }

  /** @param {string} entry @param {object} more */
  #ask(entry, more = {}) {
    const named = { chapter: this.chapter.dataset.chapter, exercise: this.id, seed: this.seed };
    const packs = ["exercises", ...(this.element.dataset.packs?.match(/\S+/g) ?? [])];
    return this.host.ask(entry, { ...named, lang: pageLanguage(), ...more }, packs);
  }

  async #opened() {
    if (this.wanted !== this.seed || this.element.hasAttribute("aria-busy")) {
      this.#draw(this.wanted);
      return;
    }
    this.host.attend(this);
    if ("later" in this.problem.dataset) await this.#fetchQuestions();
    if (this.wanted !== this.seed) return;
    if (this.isDrawn && this.host.progress.get(this.id)) this.#keep({});
    this.#explain();
    this.#ask("prepare");
  }

  /** If the questions cannot be fetched, Python writes them, or reports the failed network. */
  async #fetchQuestions() {
    const html = (await this.host.later(this.chapter))[this.id] ?? (await this.#ask("draw")).html;
    if ("later" in this.problem.dataset) this.#show(html);
  }

  /** @param {string} html */
  #show(html) {
    this.problem.innerHTML = html;
    delete this.problem.dataset.later;
    this.restore();
    focusableScrolling(this.problem);
  }

  /** Opens the exercise, with the numbers of `seed` if it draws any. @param {string | null} seed */
  open(seed) {
    if (this.isDrawn && seed) this.wanted = seed;
    if (this.element.open) this.#opened();
    this.element.open = true;
    this.host.attend(this);
  }

  /** Shows the answers that were kept for the numbers on show. */
  restore() {
    const answers = this.host.progress.answers(this.id, this.seed);
    for (const question of this.#questions()) {
      const draft = this.host.drafts[this.#draftName(question)];
      const kept = draft === undefined ? answers[question.name] : undefined;
      const status = kept ? (kept.right ? "right" : "wrong") : "";
      question.text = draft ?? kept?.text ?? "";
      question.tell(status, this.host.words[status]);
    }
    this.#tally();
  }

  /** After progress was erased, or a file added to it. */
  refresh() {
    this.#dropAdvice();
    this.restore();
    if (this.element.open) this.#explain();
    else if (this.isDrawn) this.wanted = this.host.progress.get(this.id)?.seed ?? this.wanted;
    this.solution.open = false;
  }

  /** Explanations are not stored, so that they come back in the language of the page. */
  #explain() {
    const answers = Object.values(this.host.progress.answers(this.id, this.seed));
    if (answers.some(({ right }) => !right)) this.#mark();
  }

  get isSolved() {
    return this.host.progress.get(this.id)?.solved === true;
  }

  /** @param {string} seed */
  #score(seed) {
    return Object.values(this.host.progress.answers(this.id, seed)).filter(({ right }) => right)
      .length;
  }

  #tally() {
    const { element } = this;
    const entry = this.host.progress.get(this.id);
    const seed = entry?.seed ?? this.seed;
    one(element, "[data-tally]").textContent = String(this.#score(seed));
    element.classList.toggle(
      "begun",
      isAnswered({ answers: this.host.progress.answers(this.id, seed) }),
    );
    element.classList.toggle("solved", this.isSolved);
    if (!this.isDrawn) return;
    const others = entry?.draws.filter((draw) => draw.seed !== this.seed && isAnswered(draw)) ?? [];
    one(element, ".earlier").hidden = !others.length;
    one(element, "[data-earlier]").replaceChildren(
      ...others.map(({ seed }) => this.#wayBack(seed)),
    );
  }

  /** @param {string} seed */
  #wayBack(seed) {
    const size = this.host.progress.catalogue.exercises.get(this.id)?.questions.size;
    const score = `${this.#score(seed)}/${size}`;
    return make(
      "button",
      { type: "button", "data-action": "resume", "data-seed": seed },
      `${this.host.words.seedLabel} ${seed} `,
      make("span", { class: "tally" }, score),
    );
  }

  /** @param {import("./saved.js").Answers} more */
  #keep(more) {
    const names = this.#questions().map(({ name }) => name);
    this.host.progress.keep(this.id, this.seed, more, names);
    this.#tally();
  }

  /** @param {Question | null} question */
  #check(question) {
    if (!question) return;
    question.tell("checking", this.host.words.checking);
    this.#dropAdvice();
    // A screen reader announces the advice only if its element exists before it is filled.
    one(question.element, ".verdict").after(make("div", { class: "advice", role: "status" }));
    this.host.attend(this);
    this.#mark(question);
  }

  #dropAdvice() {
    for (const advice of all(this.problem, ".advice")) advice.remove();
  }

  /** Says so beside a wrong answer if its skill is weak. @param {Question} question @param {Verdict} verdict */
  #advise({ element }, { status, skill, mistake_skill }) {
    const { page, progress } = this.host;
    const isWeak = (/** @type {string} */ id) =>
      progress.catalogue.skills.has(id) && progress.standing(id).level === "weak";
    const weak = [mistake_skill ?? "", skill ?? ""].find(isWeak);
    if (status !== "wrong" || !weak) return;
    const advice = fromTemplate(page, "advice");
    leadTo(advice, page, progress, weak, this.id);
    element.querySelector(".advice")?.replaceChildren(advice);
  }

  /** Each marking starts from the answers that the one before has kept. @param {Question} [checked] */
  #mark(checked) {
    const { seed } = this;
    const text = checked?.text ?? "";
    this.#marking = this.#marking.then(() => this.#markAll(seed, checked, text));
  }

  /**
   * Marks the kept answers again, with the one just `checked`, since later ones may follow from it.
   * @param {string} seed @param {Question | undefined} checked @param {string} text
   */
  async #markAll(seed, checked, text) {
    const { progress, drafts } = this.host;
    if (seed !== this.seed) return;
    const known = progress.answers(this.id, seed);
    progress.load();
    const kept = progress.answers(this.id, seed);
    const answers = Object.fromEntries(Object.entries(kept).map(([name, a]) => [name, a.text]));
    if (checked) answers[checked.name] = text;
    /** @type {Record<string, Verdict>} */
    const verdicts = await this.#ask("check", { answers });
    if (seed !== this.seed) return;
    const asked = (/** @type {string} */ question) => ({ exercise: this.id, seed, question });
    if (checked) {
      const verdict = verdicts[checked.name];
      if (!verdict || !checked.element.isConnected || checked.text !== text) return;
      checked.tell(verdict.status, verdict.message);
      if (verdict.status === "unreadable") return;
      const isRetyped = this.#draftName(checked) in drafts;
      delete drafts[this.#draftName(checked)];
      progress.record({ ...asked(checked.name), isRetyped }, verdict);
      this.#advise(checked, verdict);
    }
    /** @type {import("./saved.js").Answers} */
    const marked = {};
    // Progress may have been cleared meanwhile.
    const current = progress.answers(this.id, seed);
    for (const question of this.#questions()) {
      const { name } = question;
      const verdict = verdicts[name];
      const isChecked = name === checked?.name;
      if (!verdict || verdict.status === "unreadable" || !(isChecked || current[name])) continue;
      marked[name] = { text: verdict.neutral, right: verdict.status === "right" };
      progress.explain(asked(name), verdict);
      if (isChecked || this.#draftName(question) in drafts) continue;
      // Another tab may have changed this answer.
      if (known[name]?.text !== kept[name]?.text) question.text = verdict.neutral;
      question.tell(verdict.status, verdict.message);
    }
    if (Object.keys(marked).length) this.#keep(marked);
  }

  /** @param {string} typed the seed */
  async #draw(typed) {
    const turn = ++this.#draws;
    this.wanted = this.#seedBox().value = typed;
    this.host.attend(this);
    // The numbers on show are about to go, so they must not be worked on meanwhile.
    this.element.setAttribute("aria-busy", "true");
    const { error, seed, html } = await this.#ask("draw", { seed: typed });
    if (turn !== this.#draws) return;
    this.element.removeAttribute("aria-busy");
    one(this.element, ".dealer .error").textContent = error ?? "";
    this.wanted = seed ?? this.seed;
    this.host.point();
    if (error) return;
    this.seed = this.#seedBox().value = seed;
    this.#show(html);
    this.solution.open = false;
    one(this.solution, "[data-working]").replaceChildren();
    for (const link of all(this.solution, "p > a.button")) link.hidden = true;
    this.#keep({});
    this.#explain();
  }

  async #showWorking() {
    const box = one(this.solution, "[data-working]");
    const { seed } = this;
    if (box.hasChildNodes()) return this.host.progress.reveal(this.id, seed);
    // An answer that was checked before the solution was asked for still counts.
    await this.#marking;
    const { html, inputs } = await this.#ask("working", { seed });
    if (seed !== this.seed) return;
    if (this.solution.open) this.host.progress.reveal(this.id, seed);
    box.innerHTML = html;
    // There is none if a course leaves out the calculator's chapter.
    for (const link of all(this.solution, "p > a.button")) {
      const address = place.link(link.getAttribute("href") ?? "", new URLSearchParams(inputs));
      link.setAttribute("href", address);
      link.hidden = false;
    }
    focusableScrolling(box);
  }
}
