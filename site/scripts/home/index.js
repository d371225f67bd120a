import { all, focusableScrolling, one, showOnly } from "../dom.js";
import { pageLanguage, place } from "../place.js";
import { keepPastedCellsApart } from "../widgets/cells.js";

const STALE_MS = 200;
const PAUSE_MS = 900;
/** The last visit of this page, whose counts a change of language takes along. @type {import("../router/visits.js").Visit | undefined} */
let lastVisit;

/**
 * The home page's live table. It asks nothing of Python until a count is changed.
 * @param {HTMLElement} table
 * @param {AbortSignal} signal
 * @param {typeof import("../own-script.js").SHARED} shared
 */
export function home(table, signal, { python, showStatus, visits }) {
  const [form, report, link] = ["form", "[data-report]", "[data-onward]"].map((selector) =>
    one(table, selector),
  );
  const boxes = /** @type {HTMLInputElement[]} */ (all(form, "input"));
  const { kept, continues } = visits.current;
  if (continues === lastVisit?.key) kept.counts ??= lastVisit?.kept.counts;
  lastVisit = visits.current;
  /** Aborts once the counts have moved on. @type {AbortController | undefined} */
  let calling;
  let [staleTimer, speechTimer] = [0, 0];

  /** @param {string} html @param {string} absence why there is no answer, if there is none */
  function show(html, absence) {
    clearTimeout(staleTimer);
    staleTimer = 0;
    report.innerHTML = html;
    report.removeAttribute("aria-busy");
    showOnly(table, "absence", absence);
    focusableScrolling(report);
  }

  /** @param {{answer: string, messages: string, refused: string[]}} reply */
  function receive({ answer, messages, refused }) {
    show(answer, answer ? "none" : "refused");
    one(form, ".messages").innerHTML = messages;
    for (const box of boxes) {
      if (refused.includes(box.name)) box.setAttribute("aria-invalid", "true");
      else box.removeAttribute("aria-invalid");
      box.classList.toggle("blank", !box.value.trim());
    }
    speechTimer = setTimeout(() => {
      const said = all(table, ".messages p, [data-report] > p").map((p) => p.textContent);
      one(table, "[data-announcement]").textContent = said.join(" ");
    }, PAUSE_MS);
  }

  async function compute() {
    if (calling) calling.abort();
    else showStatus(table, python, { retry: compute, signal });
    calling = new AbortController();
    const counts = Object.fromEntries(boxes.map((box) => [box.name, box.value]));
    kept.counts = counts;
    link.setAttribute(
      "href",
      place.link(link.getAttribute("href") ?? "", new URLSearchParams(counts)),
    );
    clearTimeout(speechTimer);
    report.setAttribute("aria-busy", "true");
    staleTimer ||= setTimeout(show, STALE_MS, "", "waiting");

    const options = { signal: calling.signal };
    const request = { counts, lang: pageLanguage() };
    const job = { pack: ["two-by-two", "home"], entry: "home.work", request };
    const reply = await python.call(job, options).catch(() => null);
    if (reply && !options.signal.aborted) receive(reply);
  }

  for (const box of boxes) {
    box.readOnly = false;
    box.value = kept.counts?.[box.name] ?? box.value;
  }
  keepPastedCellsApart(form);
  form.addEventListener("input", compute);
  signal.addEventListener("abort", () => calling?.abort());
  if (boxes.some((box) => box.value !== box.defaultValue)) compute();
}
