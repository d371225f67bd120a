import { all, focusableScrolling, onAction, one, showOnly } from "../dom.js";
import { pageLanguage, place, writeAddress } from "../place.js";
import { download } from "../saving.js";
import { freshSeed } from "../seeds.js";
import { pointAt } from "./address.js";
import { asker } from "./asking.js";

/**
 * The teachers' page. Its address holds its form: `chapters=4&chapters=5&variants=3&seed=12`.
 * @param {HTMLElement} page
 * @param {AbortSignal} signal
 */
export function teachers(page, signal) {
  const ask = asker(page, "teachers", signal);
  /** @type {HTMLFormElement} */
  const form = one(page, "form");
  /** @type {HTMLInputElement} */
  const seedBox = one(form, "[name=seed]");
  const papers = one(page, ".papers");
  /** @type {HTMLInputElement[]} */
  const controls = all(form, "input");
  let edits = 0;

  function point() {
    const given = controls.filter((each) =>
      each.type === "checkbox" ? each.checked : each.value !== each.defaultValue,
    );
    pointAt(given.map(({ name, value }) => [name, value]));
  }

  function edited() {
    edits += 1;
    papers.hidden = true;
    point();
  }

  function followAddress() {
    const inputs = place.read();
    if (!inputs) return;
    for (const each of controls) {
      if (each.type === "checkbox") each.checked = inputs.getAll(each.name).includes(each.value);
      else each.value = inputs.get(each.name) ?? each.defaultValue;
    }
    edited();
  }

  /** @param {string} seed */
  function setSeed(seed) {
    seedBox.value = seed;
    point();
  }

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
    if (!seedBox.value.trim()) setSeed(freshSeed());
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
    setSeed(reply.seed);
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
  form.addEventListener("input", edited);
  addEventListener("hashchange", followAddress, { signal });
  // Browsers print the address at the foot of each page, and the seed leads to the answers.
  addEventListener("beforeprint", () => writeAddress(null), { signal });
  addEventListener("afterprint", point, { signal });
  papers.addEventListener("change", () => {
    showOnly(papers, "paper", /** @type {HTMLInputElement} */ (one(papers, ":checked")).value);
  });
  followAddress();
}
