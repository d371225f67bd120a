// The end of a paper: its mark, the weakest skills, and the corrections.
import { all, focusableScrolling, one } from "../dom.js";
import { showSkills } from "../exercises/skills.js";

const WEAKEST_SHOWN = 3;

/** Skills with mistakes, then those not yet seen, among the chapters studied. @param {import("./room.js").Room} room */
function weakest({ progress, papers, kind }) {
  const skipped = kind === "mistakes" ? [] : papers.skipped;
  const standings = progress.byWeakness().filter(({ skill }) => {
    const exercises = progress.catalogue.skills.get(skill)?.exercises ?? [];
    return exercises.some(({ chapter }) => !skipped.includes(chapter));
  });
  /** @param {import("../exercises/standing.js").Standing} standing */
  const rank = ({ misses, attempts }) => (misses ? 0 : attempts ? 2 : 1);
  return standings
    .sort((a, b) => rank(a) - rank(b))
    .slice(0, WEAKEST_SHOWN)
    .map(({ skill }) => skill);
}

/** @param {import("./room.js").Room} room @param {import("./papers.js").Paper} paper */
export async function showResults(room, paper) {
  const { page, progress } = room;
  room.enter("marking");
  room.pointAt([["paper", paper.id]]);
  /** @type {{mark: string, parts: import("./room.js").Marked[]}} */
  const { mark, parts } = await room.ask("results", { parts: paper.parts }, paper.parts);
  room.papers.change(room.kind, paper, (kept) => {
    // A quiz's answers were counted as they came. A blank in an exam may only show a lack of time.
    const isDue = room.kind === "exam" && kept.stage === "handed-in";
    for (const [place, { seed, verdicts }] of isDue ? parts.entries() : []) {
      const answered = Object.entries(verdicts).filter(([, { neutral }]) => neutral);
      room.count(paper, paper.parts[place], seed, Object.fromEntries(answered));
    }
    kept.stage = "counted";
  });
  room.enter("results");
  one(page, "[data-mark]").innerHTML = mark;
  for (const note of all(page, "[data-late]")) note.hidden = paper.touched < paper.deadline;
  showSkills(one(page, "[data-weakest]"), page, progress, weakest(room));
  const corrections = one(page, "[data-corrections]");
  corrections.innerHTML = parts.map(({ html }) => html).join("");
  for (const [place, fold] of all(corrections, "[data-part]").entries()) {
    room.offerWorking(fold, paper.parts[place]);
  }
  focusableScrolling(corrections);
  for (const offer of all(page, "[data-if-mistakes]")) offer.hidden = !progress.stillWrong().length;
  room.on({
    "to-corrections"() {
      const title = one(page, "[data-corrections-title]");
      title.scrollIntoView();
      title.focus({ preventScroll: true });
    },
    again() {
      room.pointAt([]);
      room.move();
    },
  });
}
