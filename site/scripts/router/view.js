import { all, one } from "../dom.js";

/**
 * How a page was left. Elements go by their positions under `main`, which tell nothing of the data.
 * @typedef {{top: number, folds: string[], boxes: Record<string, [number, number]>}} View
 */

const SCROLLING_BOXES = ".inputs, .scroll";
const USE = ["pointerdown", "keydown", "wheel", "input", "click"];

/** @param {Element} element @returns {string} */
function pathOf(element) {
  const parent = element.parentElement;
  if (!parent || element.tagName === "MAIN") return "";
  return `${pathOf(parent)}/${[...parent.children].indexOf(element)}`;
}

/** @returns {View} */
export function presentView() {
  const main = one(document, "main");
  const shown = all(main, `:is(${SCROLLING_BOXES}):not(details:not([open]) *)`);
  const scrolled = shown.filter((box) => box.scrollTop || box.scrollLeft);
  return {
    top: scrollY,
    folds: all(main, "details[open]").map(pathOf),
    boxes: Object.fromEntries(
      scrolled.map((box) => [pathOf(box), [box.scrollLeft, box.scrollTop]]),
    ),
  };
}

/**
 * Puts a page back as it was left. Python's answers come later and move things, so this goes on
 * until the user does something.
 * @param {View} view
 * @param {AbortSignal} signal
 * @returns {() => boolean} whether the page is still too short to be as it was
 */
export function restoreView(view, signal) {
  const main = one(document, "main");
  const page = document.documentElement;
  const over = new AbortController();
  const folds = () => /** @type {HTMLDetailsElement[]} */ (all(main, "details"));
  let reached = { top: 0, height: 0 };

  function apply() {
    for (const fold of folds()) {
      if (!fold.open && view.folds.includes(pathOf(fold))) fold.open = true;
    }
    for (const box of Object.keys(view.boxes).length ? all(main, SCROLLING_BOXES) : []) {
      const position = view.boxes[pathOf(box)];
      if (position) box.scrollTo(...position);
    }
    scrollTo(0, view.top);
    reached = { top: scrollY, height: page.scrollHeight };
  }

  const stop = () => over.abort();
  const changes = new MutationObserver(apply);
  changes.observe(main, { childList: true, subtree: true });
  over.signal.addEventListener("abort", () => changes.disconnect());
  signal.addEventListener("abort", stop);
  const options = { signal: over.signal, capture: true, passive: true };
  for (const type of USE) addEventListener(type, stop, options);
  // A scroll bar sends no other event.
  const isMovedByHand = () => page.scrollHeight === reached.height && scrollY !== reached.top;
  addEventListener("scroll", () => isMovedByHand() && stop(), options);
  document.fonts.ready.then(() => over.signal.aborted || apply());

  for (const fold of folds()) fold.open = view.folds.includes(pathOf(fold));
  apply();
  return () => !over.signal.aborted && reached.top < view.top - 1;
}

/** @param {string} id as an address has it */
function sectionNamed(id) {
  try {
    return id ? document.getElementById(decodeURIComponent(id)) : null;
  } catch {
    return null;
  }
}

/** Only a browser's own move sets `:target`. @param {string} id */
export function markSection(id) {
  document.querySelector(".target")?.classList.remove("target");
  const section = sectionNamed(id);
  section?.classList.add("target");
  return section;
}

/** @param {HTMLElement | null} section or else the top of the page */
export function scrollToSection(section) {
  if (!section) return scrollTo(0, 0);
  for (let fold = section.closest("details"); fold; ) {
    fold.open = true;
    fold = fold.parentElement?.closest("details") ?? null;
  }
  section.scrollIntoView();
}

/** So that a screen reader names the new place, and Tab goes on from it. */
export function focusSection(/** @type {HTMLElement | null} */ section) {
  const start = section ?? document.querySelector("main h1") ?? one(document, "main");
  if (start.tabIndex < 0) start.tabIndex = -1;
  start.focus({ preventScroll: true });
}
