import { all, one, showOnly } from "../dom.js";
import { place } from "../place.js";
import { choices } from "../revision/choices.js";
import { asker } from "./asking.js";
import { loadCatalogue } from "./catalogue.js";
import { Exercise } from "./exercise.js";
import { keeping } from "./keeping.js";
import { laterQuestions } from "./later.js";
import { overview } from "./overview.js";
import { progressOf } from "./progress.js";
import { keepDataInReach } from "./reach.js";

/** Makes a change above `anchor`, which stays where it is on the screen. @param {Element | undefined} anchor @param {() => void} change */
function keepingPlace(anchor, change) {
  const top = () => anchor?.getBoundingClientRect().top ?? 0;
  const before = top();
  change();
  if (scrollY > 0 && Math.abs(top() - before) >= 1) scrollBy(0, top() - before);
}

/**
 * The exercises page. Its address takes `chapter=4`, or `exercise=<id>` with any `seed`.
 * @param {HTMLElement} page
 * @param {AbortSignal} signal
 * @param {typeof import("../own-script.js").SHARED} shared
 */
export async function exercises(page, signal, shared) {
  const catalogue = await loadCatalogue(page, shared);
  if (!catalogue || signal.aborted) return;
  const { pointAt, visits } = shared;
  const progress = progressOf(catalogue);
  const { kept } = visits.current;
  kept.drafts ??= {};
  /** @type {{chapter?: HTMLElement, exercise?: Exercise}} what was last opened or worked on */
  let attended = {};
  /** @type {import("./exercise.js").Host} */
  const host = {
    progress,
    page,
    drafts: kept.drafts,
    words: page.dataset,
    ask: asker(page, "exercises", signal, shared),
    later: laterQuestions(shared.loadAsset),
    attend(exercise) {
      attended = { chapter: exercise.chapter, exercise };
      point();
    },
    point,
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
      chapter.classList.toggle("begun", solved.length > 0);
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

  const showOverview = overview(page, progress);
  const showChoices = choices(page, progress, signal);
  function showProgress() {
    showChoices();
    tally();
    showOverview();
  }
  const refresh = () => listed.map((exercise) => exercise.refresh());
  const listeners = {
    change: () => keepingPlace(chapters[0], showProgress),
    replace: refresh,
    clear() {
      for (const name of Object.keys(kept.drafts)) delete kept.drafts[name];
      refresh();
    },
  };
  for (const [type, listener] of Object.entries(listeners)) {
    progress.addEventListener(type, listener, { signal });
  }
  keeping(one(page, ".keeping"), progress);
  keepDataInReach(page);
  for (const chapter of chapters) {
    chapter.addEventListener("toggle", () => {
      if (chapter.open) host.later(chapter);
      if (chapter.open && attended.chapter !== chapter) attended = { chapter };
      point();
    });
  }
  for (const { element } of listed) element.addEventListener("toggle", point);
  showProgress();
  followAddress();
}
