import { haveSameText, occasionOf } from "./attempts.js";
import {
  bounded,
  isAnswered,
  merged,
  noWork,
  parsed,
  read,
  timeOf,
  VERSION,
  written,
} from "./saved.js";
import { standingIn, weakestFirst } from "./standing.js";
import { forTheVisit } from "./visit.js";

/**
 * @typedef {import("./attempts.js").Attempt} Attempt
 * @typedef {import("./saved.js").Answers} Answers
 * @typedef {import("./saved.js").Draw} Draw
 *
 * What Python's `check` says of an answer.
 * @typedef {{status: string, message: string, neutral: string, skill?: string | null,
 *   mistake?: string, mistake_skill?: string | null}} Verdict
 *
 * A question as it was put. `round` names the quiz or exam, if it was in one. An answer
 * `isRetyped` if its box was edited since it was last marked.
 * @typedef {{exercise: string, seed: string, question: string, round?: string,
 *   isRetyped?: boolean}} Asked
 */

const KEY = "pyepi.exercises";

/**
 * What a student has done, kept in localStorage. Where that is refused, or holds a later format,
 * it lasts as long as this object. It sends "change" after each change, and "replace" just before
 * that if a file was opened, or "clear" if all was erased.
 */
export class Progress extends EventTarget {
  /** @type {"kept" | "unavailable" | "newer"} */
  storage = "kept";
  #work = noWork();
  /** What storage held when it was last read or written. @type {string | null} */
  #stored = null;

  /** @param {import("./catalogue.js").Catalogue} catalogue */
  constructor(catalogue) {
    super();
    this.catalogue = catalogue;
    this.load();
  }

  /** @param {(storage: Storage) => unknown} use */
  #withStorage(use) {
    try {
      if (this.storage === "kept") use(localStorage);
    } catch {
      this.storage = "unavailable";
    }
  }

  /** Takes in what another tab has saved. */
  load() {
    this.#withStorage((storage) => {
      const text = storage.getItem(KEY);
      if (text === this.#stored) return;
      this.#stored = text;
      const saved = parsed(text);
      if (saved?.version > VERSION) this.storage = "newer";
      this.#work = read(saved, this.catalogue).work;
    });
  }

  /** @param {Storage} storage */
  #write(storage) {
    const text = written(this.#work);
    storage.setItem(KEY, text);
    this.#stored = text;
  }

  #save() {
    this.#work = bounded(this.#work);
    this.#withStorage((storage) => this.#write(storage));
    this.dispatchEvent(new Event("change"));
  }

  /** Later than all that is kept, even if another device's clock was ahead. */
  #now() {
    const times = [...this.#work.entries.values()].map(timeOf);
    const last = times.reduce((a, b) => Math.max(a, b), this.#work.attempts.at(-1)?.time ?? 0);
    return Math.max(Date.now(), last + 1);
  }

  get isEmpty() {
    const { attempts, entries } = this.#work;
    return !attempts.length && ![...entries.values()].some(({ draws }) => draws.some(isAnswered));
  }

  /** @param {string} id */
  get(id) {
    return this.#work.entries.get(id);
  }

  /** @param {string} id @param {string} seed */
  #draw(id, seed) {
    return this.get(id)?.draws.find((draw) => draw.seed === seed);
  }

  /** @param {string} id @param {string} seed @returns {Answers} */
  answers(id, seed) {
    return this.#draw(id, seed)?.answers ?? {};
  }

  /**
   * Makes `seed` the exercise's current draw, and changes it. Other draws keep their answers.
   * @param {string} id @param {string} seed @param {(draw: Draw) => Draw} change
   * @param {string[]} [questions] all those of the draw, if it may now be solved
   */
  #update(id, seed, change, questions) {
    // Another tab may have saved since.
    this.load();
    const entry = this.get(id);
    const draw = change(this.#draw(id, seed) ?? { seed, answers: {}, time: 0, revealed: false });
    const isSolved = questions?.length && questions.every((name) => draw.answers[name]?.right);
    this.#work.entries.set(id, {
      seed,
      draws: [draw, ...(entry?.draws.filter((each) => each.seed !== seed) ?? [])],
      solved: Boolean(entry?.solved || isSolved),
    });
    this.#save();
  }

  /**
   * Adds to the answers that the exercises page shows. It counts nothing: `record` does.
   * @param {string} id @param {string} seed @param {Answers} more
   * @param {string[]} questions all those of the draw
   */
  keep(id, seed, more, questions) {
    /** @param {Draw} draw */
    const change = (draw) => {
      const isNew = Object.keys(more).some((name) => more[name].text !== draw.answers[name]?.text);
      const time = isNew ? this.#now() : draw.time;
      return { ...draw, answers: { ...draw.answers, ...more }, time };
    };
    this.#update(id, seed, change, questions);
  }

  /** The solution of this draw has been seen, so its answers on the page count no more. @param {string} id @param {string} seed */
  reveal(id, seed) {
    this.#update(id, seed, (draw) => ({ ...draw, revealed: true, time: draw.time || this.#now() }));
  }

  /** @param {Asked} asked @param {Verdict} verdict @returns {Attempt} */
  #attempt({ exercise, seed, question, round = "" }, verdict) {
    const right = verdict.status === "right";
    const mistake = right ? "" : (verdict.mistake ?? "");
    const listed = this.catalogue.exercises.get(exercise)?.questions.get(question);
    return {
      ...{ exercise, seed, question, round, text: verdict.neutral, right },
      skill: verdict.skill || listed || "",
      mistake,
      mistakeSkill: (mistake && verdict.mistake_skill) || "",
      time: this.#now(),
    };
  }

  /** @param {Attempt} attempt */
  #onSameOccasion(attempt) {
    const occasion = occasionOf(attempt);
    return this.#work.attempts.filter(
      (each) => each.question === attempt.question && occasionOf(each) === occasion,
    );
  }

  /**
   * Counts an answer towards its skill, unless it is unreadable, is only checked again, or comes
   * after the right answer or the solution. A quiz or an exam allows one try.
   * @param {Asked} asked @param {Verdict} verdict
   * @returns {boolean} whether it counted
   */
  record(asked, verdict) {
    if (verdict.status === "unreadable") return false;
    this.load();
    const attempt = this.#attempt(asked, verdict);
    const draw = attempt.round ? undefined : this.#draw(attempt.exercise, attempt.seed);
    const isUnchanged = draw?.answers[attempt.question]?.text === attempt.text;
    if (draw?.revealed || (isUnchanged && (attempt.right || !asked.isRetyped))) return false;
    if (this.#onSameOccasion(attempt).some(({ right, round }) => right || round)) return false;
    this.#work.attempts.push(attempt);
    this.#save();
    return true;
  }

  /** Versions 1 and 2 did not keep which mistake an answer was. Marking it again tells. @param {Asked} asked @param {Verdict} verdict */
  explain(asked, verdict) {
    if (!verdict.mistake) return;
    this.load();
    const attempt = this.#attempt(asked, verdict);
    const old = this.#onSameOccasion(attempt).find((each) => haveSameText(each, attempt));
    if (!old || old.right || old.mistake) return;
    Object.assign(old, { mistake: attempt.mistake, mistakeSkill: attempt.mistakeSkill });
    this.#save();
  }

  /** @param {string} skill */
  standing(skill) {
    return standingIn(skill, this.#work.attempts);
  }

  /** Of each skill on the page, in the order of the course. */
  standings() {
    return [...this.catalogue.skills.keys()].map((skill) => this.standing(skill));
  }

  /** Weak skills, then those begun, those not yet seen, and those in hand. */
  byWeakness() {
    return this.standings().sort(weakestFirst);
  }

  /** The last attempt at each question of the page, with any numbers, if it was wrong. The latest first. */
  stillWrong() {
    /** @type {Map<string, Attempt>} */
    const last = new Map();
    for (const each of this.#work.attempts) last.set(`${each.exercise} ${each.question}`, each);
    return [...last.values()]
      .filter(({ right, exercise }) => !right && this.catalogue.exercises.has(exercise))
      .sort((a, b) => b.time - a.time);
  }

  /** The exercises of the page that have answers, the one last worked on first. `time` is 0 if unknown. */
  workedOn() {
    return [...this.#work.entries]
      .filter(([id, { draws }]) => this.catalogue.exercises.has(id) && draws.some(isAnswered))
      .map(([id, { draws }]) => {
        const { seed, time } = draws.filter(isAnswered).reduce((a, b) => (b.time > a.time ? b : a));
        return { id, seed, time };
      })
      .reverse()
      .sort((a, b) => b.time - a.time);
  }

  /** The content of a file for another device. */
  asText() {
    this.load();
    return written(this.#work);
  }

  /**
   * Adds what another device saved.
   * @param {import("./saved.js").Work} other
   * @returns {"added" | "known" | "full"} the last if storage has no room, and nothing has changed
   */
  merge(other) {
    this.load();
    const before = this.#work;
    this.#work = merged(before, other, this.catalogue);
    if (written(this.#work) === written(before)) return "known";
    try {
      if (this.storage === "kept") this.#write(localStorage);
    } catch {
      this.#work = before;
      return "full";
    }
    for (const type of ["replace", "change"]) this.dispatchEvent(new Event(type));
    return "added";
  }

  clear() {
    this.#work = noWork();
    this.#stored = null;
    this.storage = "kept";
    this.#withStorage((storage) => storage.removeItem(KEY));
    for (const type of ["clear", "change"]) this.dispatchEvent(new Event(type));
  }
}

/** @param {import("./catalogue.js").Catalogue} catalogue */
export function progressOf(catalogue) {
  const present = forTheVisit("progress", () => new Progress(catalogue));
  present.catalogue = catalogue;
  present.load();
  return present;
}
