// The teachers' page. The draft is edited here at once; Python checks it, and makes what goes out.
import { all, onAction, one } from "../dom.js";
import { Trial } from "../homework/trial.js";
import { place } from "../place.js";
import { Desk } from "./desk.js";
import { Draws, keepInAddress } from "./draws.js";
import { filing } from "./filing.js";
import { byChapter, giving } from "./giving.js";
import { linking } from "./linking.js";
import { Listing } from "./listing.js";
import { Worksheets } from "./papers.js";
import { particulars } from "./texts.js";

/** The homework as a student sees it. While it is open, it follows the draft. @param {Desk} desk */
function trying(desk) {
  const { page, shared, signal } = desk;
  const [panel, opener] = [one(page, ".rehearsal"), one(page, "[aria-controls=trial]")];
  const trial = new Trial(one(panel, "[data-trial]"), shared.python, signal);

  /** @param {boolean} isOpen */
  function setOpen(isOpen) {
    panel.hidden = !isOpen;
    opener.setAttribute("aria-expanded", String(isOpen));
  }

  desk.on("change", () => {
    opener.hidden = !desk.source.exercises.length;
    if (opener.hidden) setOpen(false);
  });
  desk.on("review", () => panel.hidden || trial.show(desk.source));
  onAction(page, {
    try() {
      setOpen(Boolean(panel.hidden));
      if (panel.hidden) return opener.focus();
      if (desk.review) trial.show(desk.source);
      panel.focus({ preventScroll: true });
      panel.scrollIntoView();
    },
  });
  return trial;
}

/** @param {HTMLElement} page @param {AbortSignal} signal @param {import("./desk.js").Shared} shared */
export function teachers(page, signal, shared) {
  // First, since a form gives no value of a control that is disabled.
  page.removeAttribute("disabled");
  const desk = new Desk(page, signal, shared);
  const [listing, papers, trial] = [new Listing(desk), new Worksheets(desk), trying(desk)];
  const point = keepInAddress(desk);
  particulars(desk);
  filing(desk, () => listing.forgetRemovals());
  linking(desk);
  giving(desk, new Draws(desk, "homework_", point), papers);
  byChapter(new Draws(desk, "", point), papers);

  function retry() {
    desk.retry();
    trial.retry();
  }

  function goToChapters() {
    const heading = one(page, "#whole-chapters");
    heading.focus({ preventScroll: true });
    heading.scrollIntoView();
  }

  shared.showStatus(page, shared.python, { retry, signal });
  onAction(page, { "to-chapters": goToChapters });
  for (const form of all(page, "form")) form.addEventListener("submit", (e) => e.preventDefault());
  desk.show();
  const { kept } = shared.visits.current;
  if (place.read()?.has("chapters") && !kept.isSeen) goToChapters();
  kept.isSeen = true;
}
