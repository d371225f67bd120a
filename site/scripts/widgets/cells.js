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
 * Offers `spread` the cells of a block pasted from a spreadsheet. If it returns false, the
 * element's `data-misfit` message is shown and nothing is pasted.
 * @param {HTMLElement} element
 * @param {(block: string[][], into: HTMLElement) => boolean} spread
 */
export function onPastedBlock(element, spread) {
  element.addEventListener("paste", (event) => {
    const text = event.clipboardData?.getData("text/plain").replace(/[\r\n]+$/, "") ?? "";
    if (!isInCell(event.target) || !/[\t\r\n]/.test(text)) return;
    event.preventDefault();
    const block = text.split(/\r\n?|\n/).map((line) => line.split("\t").map((cell) => cell.trim()));
    if (spread(block, event.target)) return;
    const message = make("p", { class: "error", role: "alert" }, element.dataset.misfit ?? "");
    one(element, ":scope > .messages").replaceChildren(message);
  });
}
