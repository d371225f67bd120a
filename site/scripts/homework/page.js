import { all, focusableScrolling, make, onAction, one, showOnly } from "../dom.js";
import { Asking } from "./asking.js";
import { HandingIn } from "./handing-in.js";
import { inTab } from "./in-tab.js";
import { Register } from "./on-device.js";
import { Sheet } from "./sheet.js";

/** @typedef {Pick<typeof import("../own-script.js").SHARED, "python" | "showStatus">} Shared */

/** What the site's page and a SCORM package share: `parts/homework.html`. */
export class HomeworkPage {
  /** Python's reply for the homework on show, once it has come. @type {Promise<any>} */
  #opened = Promise.resolve({});
  /** @type {Register | null} */
  #register = null;
  #turn = 0;
  /** Whether a name was given while Python was still loading. */
  #isNamed = false;

  /** @param {HTMLElement} element @param {AbortSignal} signal @param {Shared} shared */
  constructor(element, signal, { python, showStatus }) {
    this.element = element;
    this.asking = new Asking(python, signal, { isLight: true });
    this.handingIn = new HandingIn(one(element, ".handing-in"));
    /** @type {HTMLInputElement} */
    this.nameBox = one(element, "[name=student]");
    showStatus(element, python, { retry: () => this.asking.retry(), signal });
    const form = one(element, "form");
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#isNamed = !this.#register;
      if (this.#isNamed) this.view("waiting");
      this.#enter(this.nameBox.value, true);
    });
    onAction(element, {
      continue: (button) => this.#enter(button.textContent ?? "", true),
      "change-student": () => {
        inTab.update({ student: undefined });
        this.nameBox.value = "";
        this.#askName();
        this.nameBox.focus();
      },
    });
  }

  /** @param {"opening" | "waiting" | "naming" | "working"} name */
  view(name) {
    showOnly(this.element, "view", name);
  }

  /** @param {string} message */
  refuse(message) {
    const refusal = one(this.element, "[data-refusal]");
    refusal.textContent = message;
    refusal.hidden = !message;
    if (message) refusal.scrollIntoView({ block: "nearest" });
  }

  /**
   * Shows the head of a homework. Gives Python's reply, or null if it refused the homework.
   * @param {{link?: string, source?: string}} request
   * @param {[string, Uint8Array][]} [files]
   */
  async open(request, files) {
    const earlier = this.#opened;
    const asked = this.asking.ask("opened", request, files).then((homework) => {
      this.refuse(homework.error ?? "");
      if (homework.error) return null;
      this.#register = new Register(homework.id, () => this.#showStorage());
      one(this.element, "h1").textContent = homework.title;
      one(this.element, "[data-head]").innerHTML = homework.html;
      for (const part of all(this.element, "[data-if-varied]")) part.hidden = !homework.isVaried;
      if (!this.element.dataset.link) document.title = homework.title;
      return homework;
    });
    this.#opened = asked.then((homework) => homework ?? earlier);
    return asked;
  }

  /** Goes on with the student who was at this homework in this tab, or asks for a name. */
  async welcome() {
    const [{ id }, open] = [await this.#opened, inTab.read()];
    if (this.#isNamed) return;
    if (open.id === id && open.student) await this.#enter(open.student, false);
    else this.#askName();
  }

  #showStorage() {
    showOnly(this.element, "storage", this.#register?.storage ?? "");
  }

  #askName() {
    const names = this.#register?.students.map(({ name }) => String(name)) ?? [];
    one(this.element, ".known").hidden = !names.length;
    one(this.element, "[data-known]").replaceChildren(
      ...names.map((name) => make("button", { type: "button", "data-action": "continue" }, name)),
    );
    one(this.element, "[data-sheet]").replaceChildren();
    this.view("naming");
  }

  /** @param {string} name @param {boolean} isAsked by the student, just now */
  async #enter(name, isAsked) {
    const { id } = await this.#opened;
    const student = await this.asking.ask("named", { name });
    this.#isNamed = false;
    if (!this.#register) return;
    one(this.element, "form .error").textContent = student.error ?? "";
    if (student.error) {
      this.nameBox.setAttribute("aria-invalid", "true");
      this.#askName();
      this.nameBox.focus();
      return;
    }
    this.nameBox.removeAttribute("aria-invalid");
    inTab.update({ id, student: student.name });
    await this.work(student.name, this.#register.storeOf(student));
    if (isAsked) one(this.element, ".student").focus();
  }

  /**
   * @param {string} student sets the numbers, and goes in the file that is handed in
   * @param {import("./store.js").Store} store
   * @param {string} name to show
   * @returns {Promise<any>} where the student stands
   */
  async work(student, store, name = student) {
    const turn = ++this.#turn;
    const { source } = await this.#opened;
    const { asking, element, handingIn } = this;
    const onChange = () => handingIn.reset();
    const sheet = new Sheet({ asking, store, given: { source, student }, onChange });
    const standing = await sheet.begin();
    if (turn !== this.#turn) return null;
    this.refuse(standing.error ?? "");
    if (standing.error) return null;
    handingIn.sheet = sheet;
    one(element, "[data-student]").textContent = name;
    one(element, "[data-sheet]").replaceChildren(sheet.element);
    this.view("working");
    focusableScrolling(sheet.element);
    return standing;
  }
}
