import { all, focusableScrolling, onAction, one, showOnly } from "../dom.js";

/** Worksheets or their key, on show under the form that made them. Back and Forward bring them again. */
export class Worksheets {
  /** @type {HTMLElement | null} */
  #opener = null;

  /** @param {import("./desk.js").Desk} desk */
  constructor({ page, shared }) {
    this.page = page;
    this.box = one(page, ".papers");
    this.kept = shared.visits.current.kept;
    /** Those that this visit was left with. @type {{of: string, part: string} | undefined} */
    this.before = this.kept.papers;
    this.box.addEventListener("change", () => this.#showPart());
    onAction(this.box, {
      print: () => print(),
      "close-papers": () => {
        this.hide(this.kept.papers.of);
        this.#opener?.focus();
      },
    });
  }

  /** @returns {HTMLInputElement} */
  get #chosen() {
    return one(this.box, ":checked");
  }

  #showPart() {
    const part = this.#chosen.value;
    this.kept.papers = { of: this.box.parentElement?.dataset.papersOf, part };
    showOnly(this.box, "paper", part);
    focusableScrolling(this.box);
  }

  /**
   * @param {string} of the prefix of the form
   * @param {Record<string, string>} parts as HTML
   * @param {HTMLElement} opener
   * @param {string} [part] the one that was on show, if they are only being brought back
   */
  show(of, parts, opener, part) {
    for (const each of all(this.box, "[data-paper]"))
      each.innerHTML = parts[each.dataset.paper ?? ""];
    one(this.page, `[data-papers-of="${of}"]`).append(this.box);
    this.#opener = opener;
    this.box.hidden = false;
    if (part) /** @type {HTMLInputElement} */ (one(this.box, `[value=${part}]`)).checked = true;
    this.#showPart();
    if (part) return;
    this.#chosen.focus({ preventScroll: true });
    this.box.scrollIntoView();
  }

  /** @param {string} of */
  hide(of) {
    if (this.kept.papers?.of !== of) return;
    this.box.hidden = true;
    this.kept.papers = undefined;
  }
}
