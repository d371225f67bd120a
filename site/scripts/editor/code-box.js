import { one } from "../dom.js";

const INDENT = "    ";
const ROWS = { fewest: 12, most: 26 };
// A phone's keyboard curls quotes as they are typed, and Python refuses those.
/** @type {Record<string, string>} */
const STRAIGHT = { "‘": "'", "’": "'", "“": '"', "”": '"' };

/** A text area with line numbers and Python's indentation. */
export class CodeBox {
  /** Tab must still pass through the box for someone who only came to it by Tab. */
  #keepsTab = false;

  /** @param {HTMLElement} page @param {{edited: () => void, run: () => void}} on */
  constructor(page, { edited, run }) {
    this.area = /** @type {HTMLTextAreaElement} */ (one(page, "[name=code]"));
    this.numbers = one(page, "[data-numbers]");
    this.area.addEventListener("beforeinput", (event) => this.#typing(event));
    this.area.addEventListener("input", () => {
      this.#keepsTab = true;
      this.#number();
      edited();
    });
    this.area.addEventListener("keydown", (event) => {
      if (event.key === "Escape") this.#keepsTab = false;
      else if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) {
        event.preventDefault();
        run();
      } else if (event.key === "Tab" && this.#keepsTab) {
        event.preventDefault();
        this.#indent(event.shiftKey);
      }
    });
    this.area.addEventListener("click", () => {
      this.#keepsTab = true;
    });
    this.area.addEventListener("blur", () => {
      this.#keepsTab = false;
    });
    this.area.addEventListener("scroll", () => this.numbers.scrollTo(0, this.area.scrollTop));
    this.#number();
  }

  get code() {
    return this.area.value;
  }

  set code(text) {
    this.area.value = text;
    this.#number();
  }

  #number() {
    const count = this.code.split("\n").length;
    // The blank lines make up for the text area's scroll bar.
    this.numbers.textContent = `${Array.from({ length: count }, (_, at) => at + 1).join("\n")}\n\n\n`;
    this.area.rows = Math.min(ROWS.most, Math.max(ROWS.fewest, count + 1));
  }

  /** As if typed, so that it can be undone. @param {string} text */
  #insert(text) {
    document.execCommand(text ? "insertText" : "delete", false, text);
  }

  #lineStart() {
    return this.code.slice(0, this.area.selectionStart).lastIndexOf("\n") + 1;
  }

  /** @param {InputEvent} event */
  #typing(event) {
    if (event.inputType === "insertLineBreak") {
      const line = this.code.slice(this.#lineStart(), this.area.selectionStart);
      const indent = line.replace(/\S.*/, "") + (/^[^#]*[:([{]\s*$/.test(line) ? INDENT : "");
      if (!indent) return;
      event.preventDefault();
      this.#insert(`\n${indent}`);
    } else if (event.inputType === "insertText" && Object.hasOwn(STRAIGHT, event.data ?? "")) {
      event.preventDefault();
      this.#insert(STRAIGHT[event.data ?? ""]);
    }
  }

  /** @param {boolean} isBackwards */
  #indent(isBackwards) {
    const { selectionStart, selectionEnd } = this.area;
    if (!isBackwards && selectionStart === selectionEnd) return this.#insert(INDENT);
    const start = this.#lineStart();
    const end = `${this.code}\n`.indexOf("\n", Math.max(selectionStart, selectionEnd - 1));
    const lines = this.code.slice(start, end);
    const moved = isBackwards ? lines.replace(/^ {1,4}/gm, "") : lines.replace(/^(?=.)/gm, INDENT);
    if (moved === lines) return;
    this.area.setSelectionRange(start, end);
    this.#insert(moved);
    if (selectionStart !== selectionEnd) this.area.setSelectionRange(start, start + moved.length);
  }

  /** @param {number} line from 1 */
  select(line) {
    const lines = this.code.split("\n");
    const start = lines.slice(0, line - 1).reduce((sum, text) => sum + text.length + 1, 0);
    this.area.focus();
    this.area.setSelectionRange(start, start + (lines[line - 1]?.length ?? 0));
    this.area.scrollTo(0, ((line - 3) / lines.length) * this.area.scrollHeight);
  }
}
