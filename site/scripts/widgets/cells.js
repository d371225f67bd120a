import { make, one } from "../dom.js";

/** @param {EventTarget | null} target @returns {target is HTMLElement} */
const isInCell = (target) =>
  target instanceof HTMLElement && target.matches(".cells :is(input, textarea)");

/** A name wraps in its box, but has one line. @param {HTMLElement} element */
export function refuseLineBreaks(element) {
  element.addEventListener("beforeinput", (event) => {
    if (isInCell(event.target) && event.inputType === "insertLineBreak") event.preventDefault();
  });
}

/**
 * A pasted block as Python has read it, without its labels and totals.
 * @typedef {{cells: string[][], names: string[] | null, columnNames: string[] | null}} Block
 *
 * Where a block is pasted, and the `Shape` of its table. Row −1 and column −1 hold the names.
 * @typedef {{row: number, column: number, shape: unknown[]}} Place
 */

/** Whether text may hold several cells. Python decides if it does. */
const mayBeBlock = (/** @type {string} */ text, /** @type {HTMLElement} */ into) =>
  /[\t\r\n]/.test(text) || (into.matches("input") && /;|\S +\S|,.*,/.test(text));

/**
 * Has Python read what is pasted into a cell. `spread` returns false if the block does not fit.
 * @param {HTMLElement} element
 * @param {import("../calculator/form.js").Form} form
 * @param {string} name the input that is told how the block was read
 * @param {(into: HTMLElement) => Place} placeOf
 * @param {(block: Block, place: Place) => boolean} spread
 */
export function onPastedBlock(element, form, name, placeOf, spread) {
  element.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain").replace(/[\r\n]+$/, "") ?? "";
    if (!isInCell(event.target) || !mayBeBlock(text, event.target)) return;
    event.preventDefault();
    const { waiting = "", misfit = "", unread = "" } = element.dataset;
    const place = placeOf(event.target);
    const messages = one(element, ":scope > .messages");
    if (document.documentElement.dataset.python !== "ready")
      messages.replaceChildren(make("p", { class: "reading", role: "status" }, waiting));
    form.page.readBlock({ text, ...place }, (reply) => {
      if (reply?.cells && spread(reply, place)) return { notes: { [name]: reply.notes } };
      const refusal = reply ? (reply.refusal ?? misfit) : unread;
      return { show: () => messages.append(make("p", { class: "error", role: "alert" }, refusal)) };
    });
  });
}

/** A browser joins pasted lines with spaces, which would make one number of a column. */
export function keepPastedCellsApart(/** @type {HTMLElement} */ form) {
  form.addEventListener("paste", (event) => {
    const { target: box } = event;
    const text = event.clipboardData?.getData("text/plain").trim() ?? "";
    if (event.defaultPrevented || !(box instanceof HTMLInputElement) || !/[\t\r\n]/.test(text))
      return;
    event.preventDefault();
    const cells = text.replace(/\s*[\t\r\n]\s*/g, "; ");
    box.setRangeText(cells, box.selectionStart ?? 0, box.selectionEnd ?? 0, "end");
    box.dispatchEvent(new Event("input", { bubbles: true }));
  });
}
