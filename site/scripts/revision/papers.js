// The quiz, the round of mistakes and the mock exam last begun. docs/revision.md has the format.
import { parsed } from "../exercises/saved.js";
import { forTheVisit } from "../exercises/visit.js";

/**
 * @typedef {"quiz" | "mistakes" | "exam"} Kind
 *
 * @typedef {object} Part as Python composed it, with what the student has done
 * @property {string} exercise
 * @property {number} chapter
 * @property {number} seed
 * @property {number} known_seed
 * @property {string[]} questions
 * @property {Record<string, {text: string, lang: string}>} answers
 * @property {string[]} unreadable the names of the questions whose answers cannot be read
 * @property {boolean} isChecked
 *
 * @typedef {object} Paper
 * @property {string} id
 * @property {"open" | "handed-in" | "counted"} stage
 * @property {Part[]} parts
 * @property {number} at the place of the part on show
 * @property {number} touched
 * @property {number} deadline 0 but in an exam
 * @property {boolean} isShortened
 *
 * @typedef {{skipped: number[], papers: Partial<Record<Kind, Paper>>}} Kept
 */

export const KEY = "pyepi.revision";
const VERSION = 1;
/** @type {Kind[]} */
export const KINDS = ["quiz", "mistakes", "exam"];

/** @param {unknown} value */
const isText = (value) => typeof value === "string";
/** @param {any} list @param {(item: any) => boolean} isSound */
const isListOf = (list, isSound) => Array.isArray(list) && list.every(isSound);

/** @param {any} part */
const isPart = (part) =>
  isText(part?.exercise) &&
  [part.chapter, part.seed, part.known_seed].every(Number.isInteger) &&
  isListOf(part.questions, isText) &&
  part.questions.length > 0 &&
  isListOf(part.unreadable, isText) &&
  part.answers instanceof Object &&
  Object.values(part.answers).every((answer) => isText(answer?.text) && isText(answer.lang));

/** @param {any} paper */
const isPaper = (paper) =>
  isText(paper?.id) &&
  ["open", "handed-in", "counted"].includes(paper.stage) &&
  isListOf(paper.parts, isPart) &&
  [paper.at, paper.touched, paper.deadline].every(Number.isInteger) &&
  paper.at in paper.parts;

/** A damaged paper is passed over. @param {any} saved @returns {Kept} */
function keptIn(saved) {
  if (saved?.version !== VERSION) return { skipped: [], papers: {} };
  const sound = KINDS.filter((kind) => isPaper(saved.papers?.[kind]));
  return {
    skipped: isListOf(saved.skipped, Number.isInteger) ? saved.skipped : [],
    papers: Object.fromEntries(sound.map((kind) => [kind, saved.papers[kind]])),
  };
}

/** @param {Paper} paper */
export const isLate = ({ deadline }) => deadline > 0 && Date.now() >= deadline;

/** The number of the first question of the part at `place`. @param {Paper} paper @param {number} place */
export const firstNumber = ({ parts }, place) =>
  parts.slice(0, place).reduce((number, { questions }) => number + questions.length, 1);

/** Where storage is refused, or holds a later format, papers last as long as this object. */
class Papers {
  isKept = true;
  #kept = keptIn(null);

  /** Storage is read at each use, since another tab may have written. */
  #load() {
    try {
      if (!this.isKept) return this.#kept;
      const saved = parsed(localStorage.getItem(KEY));
      this.isKept = !(saved?.version > VERSION);
      this.#kept = keptIn(saved);
    } catch {
      this.isKept = false;
    }
    return this.#kept;
  }

  #save() {
    try {
      if (this.isKept)
        localStorage.setItem(KEY, JSON.stringify({ version: VERSION, ...this.#kept }));
    } catch {
      this.isKept = false;
    }
  }

  clear() {
    this.#kept = keptIn(null);
    try {
      localStorage.removeItem(KEY);
      this.isKept = true;
    } catch {
      this.isKept = false;
    }
  }

  /** The numbers of the chapters that the student has not studied. */
  get skipped() {
    return this.#load().skipped;
  }

  set skipped(numbers) {
    this.#load().skipped = numbers;
    this.#save();
  }

  /** @param {Kind} kind */
  get(kind) {
    return this.#load().papers[kind];
  }

  /** @param {Kind} kind @param {Paper | undefined} paper */
  put(kind, paper) {
    this.#load().papers[kind] = paper;
    this.#save();
  }

  /**
   * Changes a paper, unless another tab has replaced it or taken it to another stage.
   * @param {Kind} kind @param {Paper} known @param {(paper: Paper) => unknown} change
   */
  change(kind, known, change) {
    const paper = this.get(kind);
    if (paper?.id !== known.id || paper.stage !== known.stage) return undefined;
    change(paper);
    this.#save();
    return paper;
  }
}

export const ownPapers = () => forTheVisit("papers", () => new Papers());
