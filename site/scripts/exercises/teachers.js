import { all, focusableScrolling, onAction, one, showOnly } from "../dom.js";
import { pageLanguage } from "../place.js";
import { download } from "../saving.js";
import { asker } from "./asking.js";

/** @param {HTMLElement} page @param {AbortSignal} signal */
export function teachers(page, signal) {
  const ask = asker(page, "teachers", signal);
  /** @type {HTMLFormElement} */
  const form = one(page, "form");
  /** @type {HTMLInputElement} */
  const seedBox = one(form, "[name=seed]");
  const papers = one(page, ".papers");
  let edits = 0;

  /** @param {Record<string, string>} errors */
  function showErrors(errors) {
    for (const box of all(form, "[data-error]")) {
      const message = errors[box.dataset.error ?? ""];
      const control = one(form, `[name=${box.dataset.error}]`);
      box.textContent = message ?? "";
      if (message) control.setAttribute("aria-invalid", "true");
      else control.removeAttribute("aria-invalid");
    }
    all(form, "[aria-invalid]")[0]?.focus();
  }

  /** The reply, unless the form is refused or has changed since. @param {string} format */
  async function make(format) {
    const [data, edit] = [new FormData(form), edits];
    const request = {
      format,
      lang: pageLanguage(),
      chapters: data.getAll("chapters"),
      withCourse: data.has("with_course"),
      inputs: { seed: data.get("seed"), variants: data.get("variants") },
    };
    const reply = await ask("make", request, all(form, "[name=chapters]:checked"));
    if (edit !== edits) return null;
    showErrors(reply.errors ?? {});
    if (reply.errors) return null;
    seedBox.value = reply.seed;
    return reply;
  }

  onAction(page, {
    async paper() {
      const reply = await make("paper");
      if (!reply) return;
      for (const box of all(papers, "[data-paper]")) box.innerHTML = reply[box.dataset.paper ?? ""];
      papers.hidden = false;
      focusableScrolling(papers);
      one(papers, ":checked").focus({ preventScroll: true });
      papers.scrollIntoView();
    },
    async moodle() {
      const reply = await make("moodle");
      if (!reply) return;
      const bank = new Blob([reply.bank], { type: "application/xml" });
      download(`pyepi-moodle-${pageLanguage()}-${reply.seed}.xml`, bank);
    },
    print: () => print(),
  });
  form.addEventListener("input", () => {
    edits += 1;
    papers.hidden = true;
  });
  papers.addEventListener("change", () => {
    showOnly(papers, "paper", /** @type {HTMLInputElement} */ (one(papers, ":checked")).value);
  });
}
