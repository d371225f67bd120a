// Choosing the chapters and the length, and having Python compose a paper.
import { all, one } from "../dom.js";
import { filled } from "../exercises/skills.js";
import { freshSeed } from "../seeds.js";

const MINUTE_MS = 60_000;
const DAY_MS = 86_400_000;

/** What composing needs to know of the student. @param {import("../exercises/progress.js").Progress} progress */
function history(progress) {
  progress.load();
  const seen = progress.standings().filter(({ attempts }) => attempts);
  const days = (/** @type {number} */ time) => Math.max(Date.now() - time, 0) / DAY_MS;
  return {
    skills: Object.fromEntries(seen.map((each) => [each.skill, [each.misses, days(each.seen)]])),
    mistakes: progress
      .stillWrong()
      .map(({ exercise, seed, question }) => [exercise, seed, question]),
  };
}

/** @param {import("./room.js").Room} room @param {number[]} skipped @param {number} asked an exam's minutes */
export async function begin(room, skipped = [], asked = 0) {
  room.enter("composing");
  const sources = room.sources.filter(({ chapter }) => !skipped.includes(chapter));
  const request = { sources, seed: freshSeed(), minutes: asked, ...history(room.progress) };
  const { parts, minutes } = await room.ask("compose", request);
  if (!parts.length) return void room.enter("empty");
  for (const part of parts) Object.assign(part, { answers: {}, unreadable: [], isChecked: false });
  // The clock must not run while the first question is on its way.
  await room.ask("ask", { part: parts[0] }, [parts[0]]);
  const now = Date.now();
  const other = room.papers.get(room.kind);
  if (!other || other.stage === "counted") {
    room.papers.put(room.kind, {
      ...{ id: now.toString(36), stage: "open", parts, at: 0, touched: now },
      deadline: minutes && now + minutes * MINUTE_MS,
      isShortened: minutes < asked,
    });
  }
  room.move();
}

/** @param {import("./room.js").Room} room */
export function showStart(room) {
  const { page, papers, words } = room;
  const signal = room.enter("start");
  /** @type {HTMLInputElement[]} */
  const boxes = all(page, "[name=chapter]");
  const numbers = (/** @type {boolean} */ ticked) =>
    boxes.filter(({ checked }) => checked === ticked).map(({ value }) => Number(value));
  const error = one(page, "[data-no-chapter]");
  const last = papers.get(room.kind);
  one(page, "[data-action=review]").hidden = !last;

  function sumUp() {
    const ticked = numbers(true);
    const some = ticked.length ? words.someChapters : words.noChapters;
    const summary = ticked.length === boxes.length ? words.allChapters : some;
    one(page, "[data-studied]").textContent = filled(summary, { numbers: ticked.join(", ") });
    error.textContent = "";
  }

  /** @param {(number: number) => boolean} isStudied */
  function tick(isStudied) {
    for (const box of boxes) box.checked = isStudied(Number(box.value));
    sumUp();
  }

  const { skipped } = papers;
  tick((number) => !skipped.includes(number));
  one(page, ".studied").addEventListener("change", sumUp, { signal });
  room.on({
    "tick-all": () => tick(() => true),
    "tick-none": () => tick(() => false),
    review() {
      room.pointAt([["paper", last?.id ?? ""]]);
      room.move();
    },
    start() {
      if (!numbers(true).length) {
        one(page, ".studied").setAttribute("open", "");
        error.textContent = error.dataset.noChapter ?? "";
        return;
      }
      papers.skipped = numbers(false);
      const length = page.querySelector("[name=minutes]:checked")?.getAttribute("value");
      begin(room, numbers(false), Number(length ?? 0));
    },
  });
}
