import { all, onAction, showOnly } from "../dom.js";
import { latestOnly } from "./asking.js";

/**
 * @typedef {object} Page
 * @property {HTMLElement} element
 * @property {import("./asking.js").Ask} ask
 * @property {(box: Element, html: string) => void} fill
 * @property {(step: object, at: number, replaces: boolean) => void} accept
 */

/** The step being made or changed. Python writes its form, and its effect, after each pick. */
export class Draft {
  /** The position of the step that it replaces. @type {number | null} */
  at = null;
  #isInsisting = false;

  /** @param {HTMLFormElement} form @param {Page} page @param {AbortSignal} signal */
  constructor(form, page, signal) {
    this.form = form;
    this.page = page;
    this.nextCall = latestOnly(signal);
    form.addEventListener("input", ({ target }) => {
      if (target instanceof HTMLSelectElement && "inserts" in target.dataset) this.#insert(target);
      this.refresh();
    });
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      this.#submit();
    });
    form.addEventListener("keydown", ({ key }) => key === "Escape" && this.#cancel());
    onAction(form, {
      press: (button) => this.#send({ ...this.#picks(), press: [button.getAttribute("value")] }),
      "cancel-draft": () => this.#cancel(),
    });
  }

  #picks() {
    const data = new FormData(this.form);
    return Object.fromEntries([...data.keys()].map((name) => [name, data.getAll(name)]));
  }

  /** Puts a column's name in the formula. @param {HTMLSelectElement} list */
  #insert(list) {
    const box = /** @type {HTMLInputElement} */ (this.form.elements.namedItem("formula"));
    box.setRangeText(list.value, box.selectionStart ?? 0, box.selectionEnd ?? 0, "end");
    list.value = "";
    box.focus();
  }

  /** @param {object | null} picks null for those of the step that is being changed */
  async #send(picks, { isFinal = false } = {}) {
    const request = { picks, at: this.at, isInsisting: this.#isInsisting };
    this.form.setAttribute("aria-busy", "true");
    const reply = await this.page.ask("draft", request, { signal: this.nextCall() });
    if (!reply) return null;
    if (isFinal && reply.step) return this.#accept(reply);
    this.page.fill(this.form, reply.html);
    this.form.removeAttribute("aria-busy");
    showOnly(this.page.element, "drafting", "yes");
    if (reply.focus) document.getElementById(reply.focus)?.focus();
    return reply;
  }

  /** @param {object | null} picks @param {number | null} at */
  async open(picks, at = null) {
    this.at = at;
    this.#isInsisting = false;
    // A new step inherits nothing from the controls of the last.
    this.form.replaceChildren();
    if (!(await this.#send(picks))) return;
    this.form.scrollIntoView({ block: "nearest" });
    all(this.form, "select, input")[0]?.focus({ preventScroll: true });
  }

  refresh() {
    if (this.form.childElementCount) this.#send(this.#picks());
  }

  async #submit() {
    this.#isInsisting = true;
    if (await this.#send(this.#picks(), { isFinal: true }))
      all(this.form, "[aria-invalid]")[0]?.focus();
  }

  /** @param {{step: object, place: number}} reply */
  #accept({ step, place }) {
    const replaces = this.at !== null;
    this.#cancel();
    this.page.accept(step, place, replaces);
  }

  #cancel() {
    this.close();
    all(this.page.element, "[data-drafting=no] button")[0].focus();
  }

  close() {
    this.nextCall();
    this.at = null;
    this.form.replaceChildren();
    this.form.removeAttribute("aria-busy");
    showOnly(this.page.element, "drafting", "no");
  }
}
