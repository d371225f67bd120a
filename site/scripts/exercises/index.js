import { all, onAction, one, showOnly } from "../dom.js";
import { place } from "../place.js";
import { visits } from "../router/visits.js";
import { pointAt } from "./address.js";
import { asker } from "./asking.js";
import { Exercise } from "./exercise.js";
import { Progress } from "./progress.js";

/**
 * The exercises page. Its address takes `chapter=4`, or `exercise=<id>` with any `seed`.
 * @param {HTMLElement} page
 * @param {AbortSignal} signal
 */
export function exercises(page, signal) {
  const progress = new Progress();
  const { kept } = visits.current;
  kept.drafts ??= {};
  /** @type {{chapter?: HTMLElement, exercise?: Exercise}} what was last opened or worked on */
  let attended = {};
  /** @type {import("./exercise.js").Host} */
  const host = {
    progress,
    drafts: kept.drafts,
    words: page.dataset,
    ask: asker(page, "exercises", signal),
    attend(exercise) {
      attended = { chapter: exercise.chapter, exercise };
      point();
    },
    changed() {
      point();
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

  /** Points the address at what is attended to, or once that is closed, at something still open. */
  function point() {
    if (signal.aborted) return;
    const open = chapters.filter((chapter) => chapter.open);
    const chapter = open.find((each) => each === attended.chapter) ?? open[0];
    const shown = listed.filter((each) => each.chapter === chapter && each.element.open);
    const exercise = shown.find((each) => each === attended.exercise) ?? shown[0];
    if (!exercise) pointAt(chapter ? [["chapter", chapter.dataset.chapter ?? ""]] : []);
    else
      pointAt([
        ["exercise", exercise.id],
        ...(exercise.isDrawn ? [["seed", exercise.wanted]] : []),
      ]);
  }

  function followAddress() {
    const inputs = place.read();
    const exercise = listed.find(({ id }) => id === inputs?.get("exercise"));
    const number = exercise?.chapter.dataset.chapter ?? inputs?.get("chapter");
    const chapter = chapters.find(({ dataset }) => dataset.chapter === number);
    if (!chapter) return;
    chapter.open = true;
    attended = { chapter };
    if (exercise) exercise.open(inputs?.get("seed") ?? null);
    else point();
    if (!visits.current.view) (exercise?.element ?? chapter).scrollIntoView();
  }

  onAction(one(page, ".keeping"), {
    forget(button) {
      if (!confirm(button.dataset.confirm)) return;
      progress.clear();
      for (const name of Object.keys(kept.drafts)) delete kept.drafts[name];
      for (const exercise of listed) exercise.restore();
      tally();
    },
  });
  for (const chapter of chapters) {
    chapter.addEventListener("toggle", () => {
      if (chapter.open && attended.chapter !== chapter) attended = { chapter };
      point();
    });
  }
  for (const { element } of listed) element.addEventListener("toggle", point);
  tally();
  followAddress();
}
