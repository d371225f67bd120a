import { onAction, one, showFileName } from "../dom.js";
import { Consent } from "./consent.js";
import { drawPreview } from "./data-preview.js";
import { mendPicks } from "./mending.js";
import { fillList } from "./picks.js";
import { onFile, readUpTo } from "./receiving-files.js";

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
  const [preview, fileBar] = [one(element, ".preview"), one(element, ".file")];
  const codes = one(element, ".codes");
  const codesName = one(codes, "input").getAttribute("name") ?? "";
  const order = one(element, ".date-order");
  const orderName = one(order, "select").getAttribute("name") ?? "";
  const { name } = box;
  const mending = mendPicks(form);
  /** @type {import("./data-preview.js").Preview | null} */
  let read = null;
  /** The sheet chosen in the last file, which the next is taken to correct. */
  let lastSheet = "";
  const consent = new Consent(element, form, {
    isRead: () => Boolean(read),
    isApart: () => Boolean(form.study),
    text: () => (form.files.has(name) ? read?.text : form.text(name)),
    cleared: { [sheets.name]: "" },
  });

  /** @param {Uint8Array | null} content */
  function useFile(content) {
    lastSheet = form.text(sheets.name) || (form.files.has(name) ? "" : lastSheet);
    form.study = null;
    if (content) form.files.set(name, content);
    else form.files.delete(name);
    form.withheld.add(name);
    read = null;
    mending.afterNextReading();
    order.hidden = true;
    form.edit({ [name]: "", [sheets.name]: content ? lastSheet : "", [orderName]: "" });
  }

  /** The user chooses again, unless there is no choice. @param {string[]} options */
  function lackSheet(options) {
    if (options.length > 1) fillList(sheets, { options, chosen: form.text(sheets.name) });
    else queueMicrotask(() => form.edit({ [sheets.name]: "" }));
  }

  function show() {
    const hasFile = form.files.has(name);
    box.hidden = hasFile;
    fileBar.hidden = !hasFile;
    showFileName(one(fileBar, "bdi"), form.fileNames.get(name));
    element.classList.toggle("from-study", Boolean(form.study));
    one(element, ".preparing").hidden = !form.study && !(read && form.isWithheld(name));
    preview.hidden = !read;
    codes.hidden = !read && !form.text(codesName);
    if (form.text(codesName)) codes.toggleAttribute("open", true);
    if (form.text(orderName)) order.hidden = false;
    one(element, ".sheet").hidden = !hasFile || Boolean(form.study) || sheets.length < 2;
    sheets.value = form.text(sheets.name) || (read?.sheet ?? "");
    consent.show();
  }

  box.addEventListener("input", (event) => {
    const isPasted = event instanceof InputEvent && event.inputType.startsWith("insertFrom");
    const isNew = isPasted || Math.abs(box.value.length - form.text(name).length) > CORRECTION;
    if (isNew) mending.afterNextReading();
  });

  sheets.addEventListener("input", () => mending.afterNextReading());

  onFile(element, async (file) => {
    const content = await readUpTo(file, Number(element.dataset.mostBytes));
    one(element, "[data-unopened]").hidden = Boolean(content);
    if (!content) return;
    form.fileNames.set(name, file.name);
    sheets.replaceChildren();
    useFile(content);
  });

  onAction(element, {
    "remove-file"() {
      useFile(null);
      box.focus();
    },
  });

  return {
    consent,
    changed: show,
    echoed(echo) {
      read = echo[name] ?? null;
      if (echo[orderName]) order.hidden = false;
      if (read) fillList(sheets, { options: read.sheets });
      else if (echo[sheets.name]) lackSheet(echo[sheets.name]);
      show();
      if (!read) return;
      drawPreview(preview, read);
      mending.apply(echo);
    },
    asFiles: () =>
      read ? [[read.file, form.files.get(name) ?? new TextEncoder().encode(form.text(name))]] : [],
    locate: ({ field }) => (field === name && form.files.has(name) ? fileBar : undefined),
  };
}
