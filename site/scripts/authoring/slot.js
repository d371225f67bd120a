import { draft, hasWords } from "../teaching/draft.js";

/** @typedef {Record<string, any>} Exercise */

/** One exercise's place in the draft, which another tab may change meanwhile. */
export class Slot {
  /** @param {Exercise} exercise @param {number} position −1 if it is not in the draft yet */
  constructor(exercise, position) {
    this.exercise = exercise;
    this.position = position;
  }

  get homework() {
    const homework = draft.read();
    return hasWords(homework) ? homework : { ...homework, language: document.documentElement.lang };
  }

  /** @param {Exercise[]} exercises */
  #find(exercises) {
    const { id } = this.exercise;
    if (id) return exercises.findIndex((each) => each.id === id);
    const written = JSON.stringify(this.exercise);
    const isSame = (/** @type {Exercise} */ each) => JSON.stringify(each) === written;
    return isSame(exercises[this.position]) ? this.position : exercises.findIndex(isSame);
  }

  /** @param {Exercise} exercise */
  save(exercise) {
    const { homework } = this;
    const exercises = [...homework.exercises];
    const found = this.#find(exercises);
    this.position = found < 0 ? exercises.length : found;
    this.exercise = exercises[this.position] = exercise;
    draft.write({ ...homework, exercises });
  }

  /** Takes up what another tab has saved. */
  refresh() {
    const { exercises } = draft.read();
    const found = this.#find(exercises);
    if (found < 0) return;
    this.position = found;
    this.exercise = exercises[found];
  }

  /** Writes down the id that its place gives it, so that it can be found again. */
  pin() {
    if (!this.exercise.id) this.save({ id: `exercise-${this.position + 1}`, ...this.exercise });
    return this.exercise.id;
  }
}
