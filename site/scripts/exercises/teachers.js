import { all, focusableScrolling, onAction, one, showOnly } from "../dom.js";
import { pageLanguage, place, writeAddress } from "../place.js";
import { visits } from "../router/visits.js";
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
  const { kept } = visits.current;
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
    kept.paper = undefined;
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

  /** @param {string} paper the worksheets or the key */
  function show(paper) {
    kept.paper = paper;
    /** @type {HTMLInputElement} */ (one(papers, `[value=${paper}]`)).checked = true;
    showOnly(papers, "paper", paper);
  }

  const chosenPaper = () => /** @type {HTMLInputElement} */ (one(papers, ":checked"));

  /** @param {string} paper the one to show @returns {Promise<boolean>} whether they were made */
  async function makePapers(paper) {
    const reply = await make("paper");
    if (!reply) return false;
    for (const box of all(papers, "[data-paper]")) box.innerHTML = reply[box.dataset.paper ?? ""];
    papers.hidden = false;
    show(paper);
    focusableScrolling(papers);
    return true;
  }

  onAction(page, {
    async paper() {
      if (!(await makePapers(chosenPaper().value))) return;
      chosenPaper().focus({ preventScroll: true });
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
  // Browsers print the address at the foot of each page, and the seed leads to the answers.
  addEventListener("beforeprint", () => writeAddress(null), { signal });
  addEventListener("afterprint", point, { signal });
  papers.addEventListener("change", () => show(chosenPaper().value));
  const shownBefore = kept.paper;
  followAddress();
  if (shownBefore) makePapers(shownBefore);
}
