import { focusableScrolling, make, onAction } from "../dom.js";
import { freshSeed } from "../seeds.js";
import { Asking } from "./asking.js";
import { Sheet } from "./sheet.js";
import { MemoryStore } from "./store.js";

/** A homework as a student would see it, inside a teacher's page. Nothing is saved. */
export class Trial {
  seed = "1";
  #source = "";
  #turn = 0;

  /**
   * @param {HTMLElement} element empty, and outside any form
   * @param {import("../python/client.js").Python} python
   * @param {AbortSignal} signal
   */
  constructor(element, python, signal) {
    this.element = element;
    this.asking = new Asking(python, signal);
    element.classList.add("homework", "trial");
    onAction(element, {
      redraw: async () => {
        this.seed = freshSeed();
        await this.#begin();
        element.querySelector("button")?.focus({ preventScroll: true });
      },
    });
  }

  /** The last view stays until this one is ready. @param {object} source a homework file's content */
  show(source) {
    this.#source = JSON.stringify(source);
    return this.#begin();
  }

  /** For the status panel's "Try again". */
  retry() {
    this.asking.retry();
  }

  async #begin() {
    const turn = ++this.#turn;
    const given = { source: this.#source, seed: this.seed, isTrial: true };
    const sheet = new Sheet({ asking: this.asking, store: new MemoryStore(), given });
    const { error } = await sheet.begin();
    if (turn !== this.#turn) return;
    this.element.replaceChildren(error ? make("p", { class: "error" }, error) : sheet.element);
    focusableScrolling(this.element);
  }
}
