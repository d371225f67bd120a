import { all, focusableScrolling, fromTemplate, make, onAction, one } from "../dom.js";
import { Question } from "../exercises/question.js";
import { keepDataInReach } from "../exercises/reach.js";

/**
 * `given` goes in each request: the homework's `source`, and the `student` or a `seed`.
 * @typedef {{asking: import("./asking.js").Asking, store: import("./store.js").Store,
 *   given: object, onChange?: (standing: any) => void}} Host
 */

/** @param {Element} element */
const taskOf = (element) => /** @type {HTMLElement} */ (element.closest("[data-task]"));

/** @param {Element} element */
const idOf = (element) => taskOf(element).dataset.task ?? "";

/** @param {Question} question */
const draftName = ({ element, name }) => `${idOf(element)} ${name}`;

/** One student's exercises. Python writes them, and decides what is right and what is locked. */
export class Sheet {
  element = make("div", { class: "sheet" });
  /** Python's last reply. @type {any} */
  standing = null;
  /** Each call starts from the work that the one before it left. @type {Promise<any>} */
  #queue = Promise.resolve();
  /** The verdict on show for each question, so that one that stays is not announced again. */
  #told = new Map();

  /** @param {Host} host */
  constructor(host) {
    this.host = host;
    const { element } = this;
    onAction(element, {
      check: (button) => this.#check(Question.around(button)),
      confirm: (button) => this.#check(Question.around(button), true),
      finish: (button) => this.#showSolution(taskOf(button), true),
    });
    element.addEventListener("keydown", ({ key, target }) => {
      if (key === "Enter" && target instanceof HTMLInputElement)
        this.#check(Question.around(target));
    });
    element.addEventListener("input", ({ target }) => {
      const question = Question.around(target);
      if (!question) return;
      const { store } = host;
      if (question.text === this.#stateOf(question).text) delete store.drafts[draftName(question)];
      else store.drafts[draftName(question)] = question.text;
      store.saveDrafts();
      this.#tell(question);
      this.#showQuestion(question);
    });
    element.addEventListener("toggle", () => this.#showOpenSolutions(), { capture: true });
    keepDataInReach(element);
  }

  /** @param {string} entry @param {object} more @param {(reply: any) => void} [use] */
  ask(entry, more = {}, use) {
    const { asking, given, store } = this.host;
    const asked = this.#queue.then(async () => {
      const reply = await asking.ask(entry, { ...given, ...store.load(), ...more });
      if (!reply.error) use?.(reply);
      return reply;
    });
    this.#queue = asked;
    return asked;
  }

  /** Fills the element, unless the reply has an `error`. */
  begin() {
    return this.ask("begin", {}, (reply) => {
      this.element.innerHTML = reply.html;
      this.#show(reply);
    });
  }

  #questions() {
    return all(this.element, "[data-question]").map((element) => new Question(element));
  }

  /** The questions that can be answered, and do not show a checked answer. */
  get unchecked() {
    return this.#questions().filter(
      (question) => this.#stateOf(question).isOpen && !/right|wrong/.test(question.status ?? ""),
    );
  }

  /** @param {Question} question */
  #stateOf({ element, name }) {
    return this.standing.exercises[idOf(element)].questions[name];
  }

  /** @param {Question} question */
  #tell(question, status = "", message = "") {
    const { element } = question;
    this.#told.delete(draftName(question));
    element.querySelector(".confirm")?.remove();
    question.tell(status, message);
    if (status === "unsure") one(element, ".verdict").after(fromTemplate(this.element, "confirm"));
  }

  /** @param {Question} question */
  #showQuestion(question) {
    const { drafts, isReadOnly } = this.host.store;
    const { text, status, message, isOpen } = this.#stateOf(question);
    const name = draftName(question);
    if (!isOpen || isReadOnly) {
      delete drafts[name];
      one(question.element, "[data-action=check]").hidden = true;
      for (const control of question.controls)
        control[control.type === "text" ? "readOnly" : "disabled"] = true;
    }
    const told = this.#told.get(name);
    if (typeof drafts[name] === "string") {
      if (question.text !== drafts[name]) question.text = drafts[name];
    } else if (told?.text !== text || told.message !== message) {
      if (told?.text !== text) question.text = text;
      this.#tell(question, status, message);
      this.#told.set(name, { text, message });
    }
  }

  /** Every verdict is shown again: one answer can change those that were carried from it. */
  #show(/** @type {any} */ standing) {
    const { element, host } = this;
    this.standing = standing;
    for (const task of all(element, "[data-task]")) {
      const { points, isSolved, isDone, isFinished } = standing.exercises[idOf(task)];
      one(task, "[data-points]").textContent = points;
      task.classList.toggle("solved", isSolved);
      for (const gate of all(task, ".gate")) gate.hidden = isFinished;
      for (const fold of all(task, ".solution"))
        fold.hidden = Boolean(host.store.isReadOnly) && !isDone;
    }
    for (const question of this.#questions()) this.#showQuestion(question);
    one(element, "[data-mark]").textContent = standing.mark;
    one(element, "[data-answered]").textContent = standing.answered;
    host.onChange?.(standing);
  }

  /** @param {Question | null} question */
  #check(question, isSure = false) {
    const { store } = this.host;
    if (!question || store.isReadOnly || !this.#stateOf(question).isOpen) return;
    const { element, name, text } = question;
    const exercise = idOf(element);
    store.drafts[draftName(question)] = text;
    // The button that has the focus is about to go.
    if (isSure) Object.assign(element, { tabIndex: -1 }).focus({ preventScroll: true });
    this.#tell(question, "checking", one(this.element, "[data-checking]").dataset.checking);
    this.ask("check", { exercise, question: name, text, isSure }, (reply) => {
      const isAsAsked = question.text === text;
      if (reply.isTaken && isAsAsked) delete store.drafts[draftName(question)];
      if (reply.isTaken) store.save(reply, exercise);
      this.#show(reply);
      if (!(reply.said && isAsAsked)) return;
      const { status, message } = reply.said;
      if (!reply.isTaken) return this.#tell(question, status, message);
      // What is kept may be another spelling of what was typed.
      question.text = text;
      question.tell(status, message);
    });
  }

  #showOpenSolutions() {
    for (const fold of all(this.element, ".solution[open]")) {
      const isFinished = this.standing.exercises[idOf(fold)].isFinished;
      if (isFinished && !one(fold, "[data-working]").hasChildNodes())
        this.#showSolution(taskOf(fold), false);
    }
  }

  /** @param {HTMLElement} task @param {boolean} finishes */
  #showSolution(task, finishes) {
    const exercise = idOf(task);
    this.ask("solution", { exercise }, (reply) => {
      if (finishes) this.host.store.save(reply, exercise);
      const box = one(task, "[data-working]");
      box.innerHTML = reply.html;
      this.#show(reply);
      if (finishes) box.focus({ preventScroll: true });
      focusableScrolling(box);
    });
  }
}
