// The top of the exercises page, from `parts/revision_choices.html`.
import { all, one, showOnly } from "../dom.js";
import { exerciseAddress } from "../exercises/catalogue.js";
import { filled } from "../exercises/skills.js";
import { isLate, KINDS, ownPapers } from "./papers.js";

/**
 * @typedef {import("../exercises/progress.js").Progress} Progress
 * @typedef {{state: string, href: string, values: Record<string, string | number>}} Way
 */

const MINUTE_MS = 60_000;

/** The exercise last worked on, or the one after it if it is solved. @param {HTMLElement} page @param {Progress} progress @returns {Way} */
function toExercise(page, progress) {
  const listed = [...progress.catalogue.exercises.values()];
  const [last] = progress.workedOn();
  const place = listed.findIndex(({ id }) => id === last?.id);
  const isUnsolved = (/** @type {{id: string}} */ { id }) => !progress.get(id)?.solved;
  const present = listed[place];
  const isDone = !present || (!present.isDrawn && !isUnsolved(present));
  const next = isDone ? listed.slice(place + 1).find(isUnsolved) : undefined;
  const { id, title, isDrawn } = next ?? present ?? listed[0];
  return {
    state: !present ? "first" : next ? "next" : "exercise",
    href: exerciseAddress(page, id, isDrawn && !next ? last?.seed : undefined),
    values: { title },
  };
}

/** An exam in hand comes first, since its time runs. @param {HTMLElement} page @param {Progress} progress @returns {Way | undefined} */
function toPaper(page, progress) {
  const papers = ownPapers();
  const [latest] = KINDS.flatMap((kind) => {
    const paper = papers.get(kind);
    if (!paper || paper.stage === "counted") return [];
    return [{ kind, paper, time: kind === "exam" ? Number.MAX_VALUE : paper.touched }];
  }).sort((a, b) => b.time - a.time);
  if (!latest || latest.time < (progress.workedOn()[0]?.time ?? 0)) return undefined;
  const { kind, paper } = latest;
  const isOver = kind === "exam" && (paper.stage !== "open" || isLate(paper));
  return {
    state: isOver ? "exam-over" : kind,
    href: one(page, `[data-choice=${kind}]`).getAttribute("href") ?? "",
    values: {
      n: paper.at + 1,
      all: paper.parts.length,
      minutes: Math.ceil((paper.deadline - Date.now()) / MINUTE_MS),
    },
  };
}

/** @param {HTMLElement} link @param {string} state @param {Way["values"]} values */
function describe(link, state, values) {
  showOnly(link, "state", state);
  for (const line of all(link, "[data-words]:not([hidden])")) {
    line.textContent = filled(line.dataset.words, values);
  }
}

/** Gives the function that brings them up to date. @param {HTMLElement} page @param {Progress} progress @param {AbortSignal} signal */
export function choices(page, progress, signal) {
  function show() {
    const { state, href, values } = toPaper(page, progress) ?? toExercise(page, progress);
    const link = one(page, "[data-choice=continue]");
    link.setAttribute("href", href);
    describe(link, state, values);
    const n = progress.stillWrong().length;
    describe(one(page, "[data-choice=mistakes]"), n > 1 ? "several" : n ? "one" : "none", { n });
  }
  progress.addEventListener("clear", () => ownPapers().clear(), { signal });
  const timer = setInterval(show, MINUTE_MS / 4);
  signal.addEventListener("abort", () => clearInterval(timer));
  return show;
}
