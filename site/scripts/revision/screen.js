import { focusableScrolling, make, one } from "../dom.js";
import { Question } from "../exercises/question.js";
import { pageLanguage } from "../place.js";
import { firstNumber, isLate } from "./papers.js";
import { questionsIn } from "./room.js";

/** The part of a paper that is on show. What is typed in it is saved at once. */
export class Screen {
  /** The place of the part on show, or -1 while it is awaited. */
  place = -1;
  #turn = 0;

  /** @param {import("./room.js").Room} room @param {import("./papers.js").Paper} paper @param {AbortSignal} signal */
  constructor(room, paper, signal) {
    this.room = room;
    this.paper = paper;
    this.element = one(room.page, "[data-screen]");
    this.element.addEventListener("input", ({ target }) => this.#typed(target), { signal });
  }

  /** @param {(paper: import("./papers.js").Paper) => unknown} change */
  change(change) {
    this.paper = this.room.change(this.paper, change);
  }

  /** @param {EventTarget | null} target */
  #typed(target) {
    const question = Question.around(target);
    if (!question || this.place < 0 || isLate(this.paper)) return;
    question.tell();
    this.change((paper) => {
      const part = paper.parts[this.place];
      if (part.isChecked) return;
      part.answers[question.name] = { text: question.text, lang: pageLanguage() };
      part.unreadable = part.unreadable.filter((name) => name !== question.name);
      paper.touched = Date.now();
    });
  }

  /**
   * Asks Python about the paper's present part. Nothing can be typed meanwhile.
   * @param {string} entry @param {object} more @returns {Promise<any>} nothing if overtaken
   */
  async fetch(entry, more = {}) {
    const [turn, { at, parts }] = [++this.#turn, this.paper];
    this.place = -1;
    this.element.inert = true;
    const reply = await this.room.ask(entry, { part: parts[at], ...more }, [parts[at]]);
    if (turn !== this.#turn) return undefined;
    this.place = at;
    this.element.inert = false;
    return reply;
  }

  /** Shows the present part's questions, with the answers so far. @returns {Promise<any>} how these were read */
  async pose() {
    const reply = await this.fetch("ask");
    if (!reply) return undefined;
    const problem = make("div", { class: "problem" });
    problem.innerHTML = reply.html;
    this.element.replaceChildren(problem);
    this.number();
    for (const question of questionsIn(problem)) {
      question.text = reply.answers[question.name]?.text ?? "";
    }
    return reply.answers;
  }

  /** Numbers the questions on show as the paper does. */
  number() {
    one(this.element, ".asked").setAttribute("start", String(firstNumber(this.paper, this.place)));
    focusableScrolling(this.element);
  }

  /** Goes to another part. @param {number} place */
  turnTo(place) {
    this.change((paper) => Object.assign(paper, { at: place, touched: Date.now() }));
  }

  /** After a move, reading starts again from the line that says where one is. */
  attend() {
    one(this.room.page, "[data-position]").focus({ preventScroll: true });
    const view = one(this.room.page, "[data-view=sitting]");
    if (view.getBoundingClientRect().top < 0) view.scrollIntoView();
  }
}
