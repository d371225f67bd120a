import { make } from "./dom.js";

const CONFIRMATION_MS = 2000;
const LONGEST_FILE_NAME = 80;

/** @param {string} title */
export const fileName = (title) =>
  [...title.replace(/[^\p{L}\p{M}\p{N}]+/gu, " ").trim()].slice(0, LONGEST_FILE_NAME).join("");

/** @param {string} name @param {Blob} content */
export function download(name, content) {
  const href = URL.createObjectURL(content);
  make("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

/** Frames and pages on plain http have no clipboard API. @param {string} text */
function copyBySelection(text) {
  const box = make("textarea", { class: "unseen" }, text);
  document.body.append(box);
  box.select();
  const copied = document.execCommand("copy");
  box.remove();
  return copied;
}

/** Says so on the button, with its `data-done` or `data-failed` words. @param {HTMLElement} button @param {boolean} isDone */
export function confirmOn(button, isDone) {
  button.dataset.label ??= button.textContent ?? "";
  button.textContent = (isDone ? button.dataset.done : button.dataset.failed) ?? "";
  setTimeout(() => {
    button.textContent = button.dataset.label ?? "";
  }, CONFIRMATION_MS);
}

/**
 * @param {string} text
 * @param {HTMLElement} button
 */
export async function copy(text, button) {
  let copied = true;
  try {
    await navigator.clipboard.writeText(text);
  } catch {
    copied = copyBySelection(text);
    button.focus();
  }
  confirmOn(button, copied);
}
