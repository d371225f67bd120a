import morphdom from "morphdom";
import { all, focusableScrolling, fromTemplate, make, one, showOnly } from "../dom.js";
import { answerAsText } from "./answer-text.js";

const STALE_MS = 200;
const STALE_IN_DRAG_MS = 2000;
const PAUSE_MS = 900;

/** The place where a report is shown, or where its absence is explained. */
export class ReportView {
  /** @type {Set<string | null>} */
  #openFolds = new Set();
  #staleTimer = 0;
  #speechTimer = 0;
  /** Told of each change. It then shows the report in its own way. @type {((isEdit: boolean) => void) | null} */
  watcher = null;

  /**
   * @param {HTMLElement} page
   * @param {(fold: Element) => void} pointProgram
   * @param {(absence: string, glance?: string[]) => void} onFilled for the copies of its parts
   */
  constructor(page, pointProgram, onFilled) {
    this.onFilled = onFilled;
    this.pointProgram = pointProgram;
    this.page = page;
    this.box = one(page, "[data-report]");
    this.tools = one(page, "#takeaways");
    this.#addTools(this.box);
    this.#placeTools();
    focusableScrolling(this.box);
  }

  get isShown() {
    return this.box.childElementCount > 0;
  }

  /** What takes the answer away follows it and its cautions. With no answer, Share remains. */
  #placeTools() {
    const before = all(this.box, ".answer, .cautions").pop() ?? this.box;
    if (before.nextElementSibling !== this.tools) before.after(this.tools);
  }

  /** @param {ParentNode} report */
  #addTools(report) {
    for (const kind of ["table", "plot"]) {
      for (const figure of all(report, `figure.${kind}`)) {
        figure.append(fromTemplate(this.page, `${kind}-tools`));
      }
    }
    const fold = report.querySelector("details.python");
    if (fold) {
      fold.append(fromTemplate(this.page, "python-tools"));
      this.pointProgram(fold);
    }
  }

  /**
   * @param {string} html
   * @param {string} absence why there is no report, if there is none
   * @param {string[]} [glance]
   */
  #fill(html, absence, glance) {
    clearTimeout(this.#staleTimer);
    this.#staleTimer = 0;
    const title = (/** @type {Element} */ fold) => one(fold, "summary").textContent;
    if (this.isShown) this.#openFolds = new Set(all(this.box, "details[open]").map(title));
    const draft = make("div");
    draft.innerHTML = html;
    this.#addTools(draft);
    for (const fold of all(draft, "details")) {
      fold.toggleAttribute("open", this.#openFolds.has(title(fold)));
    }
    // What a keystroke leaves as it was keeps its layout, which is most of the cost of a formula.
    morphdom(this.box, draft, {
      childrenOnly: true,
      onBeforeElUpdated: (/** @type {Node} */ old, /** @type {Node} */ fresh) =>
        !old.isEqualNode(fresh),
      onBeforeNodeDiscarded: (/** @type {Node} */ old) => old !== this.tools,
    });
    this.#placeTools();
    this.box.removeAttribute("aria-busy");
    showOnly(this.page, "absence", absence);
    document.documentElement.classList.remove("linked");
    this.onFilled(absence, glance);
    this.watcher?.(false);
  }

  /** @param {{html: string, glance: string[]}} reply */
  show({ html, glance }) {
    this.#fill(html, "none", glance);
    focusableScrolling(this.box);
    this.#announce(answerAsText(this.box, { withTables: false }));
  }

  /** @param {string[]} messages */
  refuse(messages) {
    this.#fill("", "refused");
    this.#announce(messages.join(" "));
  }

  /** The form has moved on. A report about to be replaced is dimmed, so as not to flicker. */
  outdate(/** @type {boolean} */ isReplacedSoon, isDragged = false) {
    clearTimeout(this.#speechTimer);
    this.watcher?.(true);
    if (!isReplacedSoon) return this.#fill("", "waiting");
    this.box.setAttribute("aria-busy", "true");
    const patience = isDragged ? STALE_IN_DRAG_MS : STALE_MS;
    this.#staleTimer ||= setTimeout(() => this.#fill("", "waiting"), patience);
  }

  /** @param {string} text */
  #announce(text) {
    clearTimeout(this.#speechTimer);
    this.#speechTimer = setTimeout(() => {
      if (!this.watcher) one(this.page, "[data-announcement]").textContent = text;
    }, PAUSE_MS);
  }
}
