import { onAction, one } from "../dom.js";

/** @param {DragEvent} event */
const bringsFiles = (event) => event.dataTransfer?.types.includes("Files");

/**
 * A file's bytes, or null if it cannot be opened. One byte past the limit is enough for Python to
 * refuse it.
 * @param {File} file @param {number} mostBytes
 */
export async function readUpTo(file, mostBytes) {
  const content = await file
    .slice(0, mostBytes + 1)
    .arrayBuffer()
    .catch(() => null);
  return content && new Uint8Array(content);
}

/**
 * Calls `receive` with a file that is chosen in the element, or dropped or pasted on it.
 * @param {HTMLElement} element
 * @param {(file: File) => unknown} receive
 */
export function onFile(element, receive) {
  const chooser = /** @type {HTMLInputElement} */ (one(element, "[type=file]"));
  onAction(element, { "choose-file": () => chooser.click() });
  chooser.addEventListener("change", () => {
    if (chooser.files?.length) receive(chooser.files[0]);
    // Otherwise the same file, once corrected, could not be chosen again.
    chooser.value = "";
  });

  element.addEventListener("paste", (event) => {
    const [file] = event.clipboardData?.files ?? [];
    // A spreadsheet copies a picture of its cells along with their text.
    if (!file || file.type.startsWith("image/")) return;
    event.preventDefault();
    receive(file);
  });

  element.addEventListener("dragover", (event) => {
    if (!bringsFiles(event)) return;
    event.preventDefault();
    element.classList.add("receiving");
  });
  element.addEventListener("dragleave", () => element.classList.remove("receiving"));
  element.addEventListener("drop", (event) => {
    element.classList.remove("receiving");
    if (!bringsFiles(event)) return;
    event.preventDefault();
    const [file] = event.dataTransfer?.files ?? [];
    if (file) receive(file);
  });
}
