/**
 * Students' work in localStorage. docs/homework.md describes the format.
 * @typedef {{key: string, name: string, work?: object, drafts?: Record<string, string>}} Student
 */
const VERSION = 1;

/** The students who have worked on one homework with this device. */
export class Register {
  /**
   * Where storage is refused, or holds a later format, work lasts as long as the page.
   * @type {"kept" | "unavailable" | "newer"}
   */
  storage = "kept";
  /** @type {Student[]} */
  #students = [];

  /** @param {string} id the homework's @param {() => void} onSave */
  constructor(id, onSave) {
    this.item = `pyepi.answers.${id}`;
    this.onSave = onSave;
  }

  /** Read each time, since another tab may have saved. */
  get students() {
    if (this.storage !== "kept") return this.#students;
    try {
      const saved = JSON.parse(localStorage.getItem(this.item) ?? "null");
      if (saved?.version > VERSION) this.storage = "newer";
      else this.#students = [saved?.students].flat().filter((each) => each?.key && each.name);
    } catch (error) {
      if (!(error instanceof SyntaxError)) this.storage = "unavailable";
    }
    return this.#students;
  }

  /** @param {string} key */
  find(key) {
    return this.students.find((student) => student.key === key);
  }

  /** @param {Student} changes */
  update(changes) {
    const student = { ...this.find(changes.key), ...changes };
    const students = [student, ...this.#students.filter(({ key }) => key !== student.key)];
    this.#students = students;
    try {
      if (this.storage === "kept")
        localStorage.setItem(this.item, JSON.stringify({ version: VERSION, students }));
    } catch {
      this.storage = "unavailable";
    }
    this.onSave();
  }

  /** @param {Student} student @returns {import("./store.js").Store} */
  storeOf({ key, name }) {
    const drafts = { ...this.find(key)?.drafts };
    this.update({ key, name });
    return {
      drafts,
      load: () => ({ work: this.find(key)?.work }),
      save: ({ work }) => this.update({ key, name, work, drafts }),
      saveDrafts: () => this.update({ key, name, drafts }),
    };
  }
}
