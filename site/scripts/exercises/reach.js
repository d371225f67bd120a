import { all, focusableScrolling, one } from "../dom.js";

/** @param {HTMLDetailsElement} fold */
function fill(fold) {
  const panel = one(fold, ":scope > div");
  const setting = fold.closest(".problem")?.querySelector(".setting");
  const copy = /** @type {Element | undefined} */ (setting?.cloneNode(true));
  panel.replaceChildren(...((fold.open && copy?.childNodes) || []));
  for (const named of all(panel, "[id]")) named.removeAttribute("id");
  focusableScrolling(panel);
  // Scroll to the story's table: students look at it more often than at the text above it.
  panel.scrollTop = panel.querySelector("figure")?.offsetTop ?? 0;
}

/**
 * On a narrow screen, a fold follows the questions of each `.problem`, and shows its story again.
 * @param {HTMLElement} within holds the exercises, now or later
 */
export function keepDataInReach(within) {
  within.addEventListener(
    "toggle",
    ({ target }) =>
      target instanceof HTMLDetailsElement && target.matches(".reach") && fill(target),
    { capture: true },
  );
}
