import { all, onAction, one, showOnly } from "../dom.js";
import { place, writeAddress } from "../place.js";
import { asker } from "./asking.js";
import { Exercise } from "./exercise.js";
import { Progress } from "./progress.js";

/** Keeps the address, and the links to other languages, on an exercise. @param {Exercise} shown */
function pointAt({ id, isDrawn, seed }) {
  const inputs = new URLSearchParams({ exercise: id, ...(isDrawn && { seed }) });
  writeAddress(inputs);
  for (const link of all(document, ".languages a[data-keeps-inputs]")) {
    link.setAttribute("href", place.link(link.getAttribute("href") ?? "", inputs));
  }
}

/**
 * The exercises page. Its address takes `chapter=4`, or `exercise=<id>` with any `seed`.
 * @param {HTMLElement} page
 * @param {AbortSignal} signal
 */
export function exercises(page, signal) {
  const progress = new Progress();
  /** @type {import("./exercise.js").Host} */
  const host = {
    progress,
    words: page.dataset,
    ask: asker(page, "exercises", signal),
    changed(exercise) {
      pointAt(exercise);
      tally();
    },
  };
  /** @type {HTMLDetailsElement[]} */
  const chapters = all(page, "[data-chapter]");
  const listed = chapters.flatMap((chapter) =>
    /** @type {HTMLDetailsElement[]} */ (all(chapter, ".exercise")).map(
      (element) => new Exercise(element, chapter, host),
    ),
  );

  function tally() {
    for (const chapter of chapters) {
      const own = listed.filter((exercise) => exercise.chapter === chapter);
      const solved = own.filter((exercise) => exercise.isSolved);
      one(chapter, "[data-tally]").textContent = String(solved.length);
      chapter.classList.toggle("solved", solved.length === own.length);
    }
    showOnly(page, "storage", progress.storage);
  }

  function followAddress() {
    const inputs = place.read();
    const exercise = listed.find(({ id }) => id === inputs?.get("exercise"));
    const number = exercise?.chapter.dataset.chapter ?? inputs?.get("chapter");
    const chapter = chapters.find(({ dataset }) => dataset.chapter === number);
    if (!chapter) return;
    chapter.open = true;
    exercise?.open(inputs?.get("seed") ?? null);
    // The single file scrolls to the top just after mounting a page.
    requestAnimationFrame(() => (exercise?.element ?? chapter).scrollIntoView());
  }

  onAction(one(page, ".keeping"), {
    forget(button) {
      if (!confirm(button.dataset.confirm)) return;
      progress.clear();
      for (const exercise of listed) exercise.restore();
      tally();
    },
  });
  addEventListener("hashchange", followAddress, { signal });
  tally();
  followAddress();
}
