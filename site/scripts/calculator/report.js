import { all, focusableScrolling, fromTemplate, one, showOnly } from "../dom.js";
import { place } from "../place.js";

const STALE_MS = 200;
const PAUSE_MS = 900;

/** The place where a report is shown, or where its absence is explained. */
export class ReportView {
  /** @type {Set<string | null>} */
  #openFolds = new Set();
  #staleTimer = 0;
  #speechTimer = 0;

  /** @param {HTMLElement} page */
  constructor(page) {
    this.page = page;
    this.box = one(page, "[data-report]");
    this.#addTools();
  }

  get isShown() {
    return this.box.childElementCount > 0;
  }

  #addTools() {
    for (const kind of ["table", "plot"]) {
      for (const figure of all(this.box, `figure.${kind}`)) {
        figure.append(fromTemplate(this.page, `${kind}-tools`));
      }
    }
    const fold = this.box.querySelector("details.python");
    if (fold) {
      fold.append(fromTemplate(this.page, "python-tools"));
      const link = /** @type {HTMLAnchorElement} */ (one(fold, "a"));
      const code = one(fold, "code").textContent ?? "";
      if (place.isSingleFile) link.remove();
      else link.href = place.link(link.href, new URLSearchParams({ code }));
    }
    focusableScrolling(this.box);
  }

  /** @param {string} html @param {string} absence why there is no report, if there is none */
  #fill(html, absence) {
    clearTimeout(this.#staleTimer);
    this.#staleTimer = 0;
    const title = (/** @type {Element} */ fold) => one(fold, "summary").textContent;
    if (this.isShown) this.#openFolds = new Set(all(this.box, "details[open]").map(title));
    this.box.innerHTML = html;
    this.box.removeAttribute("aria-busy");
    for (const fold of all(this.box, "details")) {
      fold.toggleAttribute("open", this.#openFolds.has(title(fold)));
    }
    showOnly(this.page, "absence", absence);
    document.documentElement.classList.remove("linked");
  }

  /** @param {string} html */
  show(html) {
    this.#fill(html, "none");
    this.#addTools();
    this.#announce(this.answerText());
  }

  /** @param {string[]} messages */
  refuse(messages) {
    this.#fill("", "refused");
    this.#announce(messages.join(" "));
  }

  /** The form has moved on. A report about to be replaced is dimmed, so as not to flicker. */
  outdate(/** @type {boolean} */ isReplacedSoon) {
    clearTimeout(this.#speechTimer);
    if (!isReplacedSoon) return this.#fill("", "waiting");
    this.box.setAttribute("aria-busy", "true");
    this.#staleTimer ||= setTimeout(() => this.#fill("", "waiting"), STALE_MS);
  }

  answerText() {
    const parts = all(this.box, ".answer :is(.figures > div, blockquote), .answer > p, .caution");
    const words = (/** @type {Element} */ part) =>
      part.matches("div")
        ? [...part.children].map((each) => each.textContent).join("\t")
        : part.textContent;
    return parts.map(words).join("\n");
  }

  /** @param {string} text */
  #announce(text) {
    clearTimeout(this.#speechTimer);
    this.#speechTimer = setTimeout(() => {
      one(this.page, "[data-announcement]").textContent = text;
    }, PAUSE_MS);
  }
}
