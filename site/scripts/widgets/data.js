import { all, onAction, one } from "../dom.js";
import { drawPreview } from "./data-preview.js";
import { mendPicks } from "./mending.js";
import { fillList } from "./picks.js";
import { onFile } from "./receiving-files.js";

/** A change of more characters than this at once is a new table, not a correction. */
const CORRECTION = 20;

/**
 * A table, pasted or in a file. The user's own stays out of links until they tick the box.
 * @param {HTMLElement} element
 * @param {import("../calculator/form.js").Form} form
 * @returns {import("../calculator/form.js").Widget}
 */
export function data(element, form) {
  const box = /** @type {HTMLTextAreaElement} */ (one(element, "textarea"));
  const sheets = /** @type {HTMLSelectElement} */ (one(element, "select"));
  const inLink = /** @type {HTMLInputElement} */ (one(element, ".in-link input"));
  const [preview, fileBar] = [one(element, ".preview"), one(element, ".file")];
  const codes = one(element, ".codes");
  const codesName = one(codes, "input").getAttribute("name") ?? "";
  const { name } = box;
  const mending = mendPicks(form);
  /** @type {import("./data-preview.js").Preview | null} */
  let read = null;
  /** The text that the user agreed to put in links. @type {string | null} */
  let shared = null;

  const isShared = () => !form.withheld.has(name) && shared === form.text(name);

  function textForLink() {
    const text = form.files.has(name) ? read?.text : form.text(name);
    return text && text.length <= Number(element.dataset.longestInLink) ? text : null;
  }

  /** An example's profile and references would only be in the way of the user's own data. */
  function takeOver() {
    const wasBorrowed = form.text(name) && !form.withheld.has(name) && !isShared();
    const settings = wasBorrowed ? all(form.element, ".settings [name]") : [];
    mending.afterNextReading();
    return Object.fromEntries(settings.map((input) => [input.getAttribute("name"), ""]));
  }

  /** @param {Uint8Array | null} content */
  function useFile(content) {
    const cleared = takeOver();
    if (content) form.files.set(name, content);
    else form.files.delete(name);
    form.withheld.add(name);
    read = null;
    form.edit({ ...cleared, [name]: "", [sheets.name]: "" });
  }

  function show() {
    const hasFile = form.files.has(name);
    const isOwn = Boolean(read) && (form.withheld.has(name) || isShared());
    box.hidden = hasFile;
    fileBar.hidden = !hasFile;
    one(fileBar, "bdi").textContent = form.fileNames.get(name) ?? "";
    preview.hidden = !read;
    codes.hidden = !read && !form.text(codesName);
    if (form.text(codesName)) codes.toggleAttribute("open", true);
    one(element, ".sheet").hidden = !hasFile || sheets.length < 2;
    sheets.value = form.text(sheets.name) || (read?.sheet ?? "");
    inLink.checked = isShared();
    one(element, ".in-link").hidden = !isOwn || !textForLink();
    one(element, "[data-too-long]").hidden = !isOwn || Boolean(textForLink());
  }

  // The form hears of this input next, by when the text is already withheld.
  box.addEventListener("input", (event) => {
    const isPasted = event instanceof InputEvent && event.inputType.startsWith("insertFrom");
    const isNew = isPasted || Math.abs(box.value.length - form.text(name).length) > CORRECTION;
    const cleared = isNew ? takeOver() : {};
    form.withheld.add(name);
    form.rewrite({ ...cleared, [name]: box.value });
  });

  sheets.addEventListener("input", () => mending.afterNextReading());

  inLink.addEventListener("change", () => {
    shared = inLink.checked ? textForLink() : null;
    if (shared) {
      form.files.delete(name);
      form.withheld.delete(name);
    } else form.withheld.add(name);
    form.edit(shared ? { [name]: shared, [sheets.name]: "" } : {});
  });

  onFile(element, async (file) => {
    // One byte past the limit is enough for Python to refuse the file.
    const start = file.slice(0, Number(element.dataset.mostBytes) + 1);
    const content = await start.arrayBuffer().catch(() => null);
    one(element, "[data-unopened]").hidden = Boolean(content);
    if (!content) return;
    form.fileNames.set(name, file.name);
    sheets.replaceChildren();
    useFile(new Uint8Array(content));
  });

  onAction(element, {
    "remove-file"() {
      useFile(null);
      box.focus();
    },
  });

  return {
    changed: show,
    echoed(echo) {
      read = echo[name] ?? null;
      if (read) fillList(sheets, { options: read.sheets });
      show();
      if (!read) return;
      drawPreview(preview, read);
      mending.apply(echo);
    },
    locate: ({ field }) => (field === name && form.files.has(name) ? fileBar : undefined),
  };
}
