import { make, one } from "../dom.js";
import { latestOnly } from "./asking.js";

/**
 * A row is its number in the file, then its cells.
 * @typedef {{start: number, rows: string[][]}} Block
 * @typedef {{rows: number, classes: string[], block: Block}} Table
 */

const ROW_PX = 28;
/** Browsers draw nothing much taller. */
const TALLEST_PX = 5_000_000;

/** A window on all the rows. The table stays in place, and its cells follow the scroll bar. */
export class Rows {
  /** @type {Table} */
  #table = { rows: 0, classes: [], block: { start: 0, rows: [] } };
  #asked = -1;

  /** @param {HTMLElement} box @param {import("./asking.js").Ask} ask @param {AbortSignal} signal */
  constructor(box, ask, signal) {
    this.box = box;
    this.ask = ask;
    this.nextCall = latestOnly(signal);
    box.addEventListener("scroll", () => this.#draw(), { passive: true });
    addEventListener("resize", () => this.#fit(), { signal });
  }

  /** The row at the top. */
  first = 0;
  #inView = 0;
  #drawn = "";

  /** @param {Table} table */
  show(table) {
    this.nextCall();
    this.#table = table;
    this.#asked = -1;
    this.#drawn = "";
    one(this.box, "table").setAttribute("aria-rowcount", String(table.rows + 1));
    this.#fit();
  }

  clear() {
    this.nextCall();
    this.#table = { rows: 0, classes: [], block: { start: 0, rows: [] } };
    one(this.box, "tbody").replaceChildren();
    this.box.scrollTo(0, 0);
  }

  #fit() {
    const head = one(this.box, "thead").offsetHeight;
    const height = head + Math.min((this.#table.rows + 1) * ROW_PX, TALLEST_PX);
    one(this.box, ".extent").style.height = `${height}px`;
    this.#inView = Math.max(1, Math.floor((this.box.clientHeight - head) / ROW_PX));
    this.#draw();
  }

  #draw() {
    const { scrollTop, scrollHeight, clientHeight } = this.box;
    const { rows, classes, block } = this.#table;
    const count = Math.min(this.#inView, rows);
    const share = Math.min(1, Math.max(0, scrollTop / (scrollHeight - clientHeight) || 0));
    this.first = Math.round(share * (rows - count));
    const held = Array.from(
      { length: count },
      (_, at) => block.rows[this.first + at - block.start],
    );
    if (held.includes(/** @type {any} */ (undefined))) this.#fetch();
    const drawn = `${this.first} ${count} ${block.start}`;
    if (drawn === this.#drawn) return;
    this.#drawn = drawn;
    const cell = (/** @type {string} */ text, /** @type {number} */ at) =>
      make("td", { class: classes[at], ...(text.length > 12 && { title: text }) }, text);
    const lines = held.map(([number, ...cells] = ["…"], at) =>
      make(
        "tr",
        { "aria-rowindex": String(this.first + at + 2) },
        make("th", { scope: "row" }, number),
        ...cells.map(cell),
      ),
    );
    one(this.box, "tbody").replaceChildren(...lines);
  }

  async #fetch() {
    if (this.#asked === this.first) return;
    this.#asked = this.first;
    const request = { first: this.first, count: this.#inView };
    const block = await this.ask("rows", request, { signal: this.nextCall() });
    if (!block) return;
    this.#table.block = block;
    this.#drawn = "";
    this.#draw();
    this.#asked = -1;
  }

  /** Brings a column into view, and leaves the page where it is. @param {number} position */
  reveal(position) {
    const heading = one(this.box, "thead tr").children[position + 1];
    if (!(heading instanceof HTMLElement)) return;
    this.box.scrollLeft = heading.offsetLeft + heading.offsetWidth / 2 - this.box.clientWidth / 2;
  }
}
