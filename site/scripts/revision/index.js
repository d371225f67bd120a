import { one } from "../dom.js";
import { loadCatalogue } from "../exercises/catalogue.js";
import { keepDataInReach } from "../exercises/reach.js";
import { parsed } from "../exercises/saved.js";
import { place } from "../place.js";
import { sitExam } from "./exam.js";
import { isLate, KEY } from "./papers.js";
import { sitQuiz } from "./quiz.js";
import { showResults } from "./results.js";
import { Room } from "./room.js";
import { begin, showStart } from "./starting.js";

/**
 * The page of the quiz, of the mistakes or of the mock exam. A paper in hand is taken up again.
 * With `paper=<id>` in the address, it shows the results of the last one.
 * @param {HTMLElement} page
 * @param {AbortSignal} signal
 * @param {typeof import("../own-script.js").SHARED} shared
 */
export async function revision(page, signal, shared) {
  const catalogue = await loadCatalogue(page, shared);
  if (!catalogue || signal.aborted) return;
  const room = new Room(page, signal, shared, catalogue);
  const { kind, papers } = room;

  function offerNew() {
    room.pointAt([]);
    if (kind !== "mistakes") showStart(room);
    else if (room.progress.stillWrong().length) begin(room);
    else room.enter("empty");
  }

  /** Shows what is stored. @param {boolean} takesFocus */
  async function show(takesFocus) {
    let paper = papers.get(kind);
    if (paper?.stage === "open" && isLate(paper)) {
      const timedOut = { stage: "handed-in", touched: paper.deadline };
      paper = papers.change(kind, paper, (kept) => Object.assign(kept, timedOut));
    }
    if (paper?.stage === "open") {
      room.pointAt([]);
      const screen = await (kind === "exam" ? sitExam : sitQuiz)(room, paper);
      if (takesFocus) screen.attend();
      return;
    }
    const isWanted = paper?.stage === "handed-in" || paper?.id === place.read()?.get("paper");
    if (paper && isWanted) await showResults(room, paper);
    else offerNew();
    if (!takesFocus) return;
    Object.assign(one(page, "h1"), { tabIndex: -1 }).focus({ preventScroll: true });
    scrollTo(0, 0);
  }

  room.addEventListener("move", () => show(true));
  room.addEventListener("outdated", () => {
    room.pointAt([]);
    room.enter("outdated");
    room.on({ again: () => room.move() });
  });
  addEventListener(
    "storage",
    ({ key, oldValue, newValue }) => {
      const own = (/** @type {string | null} */ text) =>
        JSON.stringify(parsed(text)?.papers?.[kind]);
      const isAtWork = page.dataset.showing === "sitting";
      if (isAtWork && key === KEY && own(oldValue) !== own(newValue)) show(false);
    },
    { signal },
  );
  keepDataInReach(page);
  show(false);
}
