import { onAction, one, showOnly } from "../dom.js";
import { download } from "../saving.js";

/** The end of the page: a file for the teacher, or a word to the platform. */
export class HandingIn {
  /** @type {import("./sheet.js").Sheet | null} */
  sheet = null;
  /** Where there is a platform, hands in to it. Gives false if it refuses. @type {(() => boolean) | null} */
  complete = null;

  /** @param {HTMLElement} element */
  constructor(element) {
    this.element = element;
    onAction(element, {
      "hand-in": () => this.#handIn(false),
      "hand-in-anyway": () => this.#handIn(true),
      "go-back": () => this.#goBack(),
    });
  }

  /** What was said of the work is no longer true once it changes. */
  reset() {
    showOnly(this.element, "step", "");
  }

  #goBack() {
    const [first] = this.sheet?.unchecked ?? [];
    this.reset();
    first?.element.closest("details")?.setAttribute("open", "");
    first?.element.scrollIntoView({ block: "center" });
    first?.controls[0].focus({ preventScroll: true });
  }

  /** @param {boolean} isSure */
  async #handIn(isSure) {
    const { element, sheet } = this;
    if (!sheet) return;
    const saved = new Date().toISOString();
    const { name, content, unanswered, lacking } = await sheet.ask("hand_in", { saved });
    const { unchecked } = sheet;
    if (unchecked.length && !isSure) {
      one(element, "[data-unanswered]").textContent = unanswered;
      one(element, "[data-unchecked]").hidden = unanswered && !unchecked.some(({ text }) => text);
      showOnly(element, "step", "unsure");
    } else if (this.complete?.()) showOnly(element, "step", "completed");
    else {
      download(name, new Blob([content], { type: "application/json" }));
      one(element, "[data-file]").textContent = name;
      one(element, "[data-lacking]").textContent = lacking;
      showOnly(element, "step", "downloaded");
    }
    if (isSure) one(element, "[data-action=hand-in]").focus({ preventScroll: true });
    one(element, "[role=status]").scrollIntoView({ block: "nearest" });
  }
}
