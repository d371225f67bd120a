// A student's skills on display, from `parts/skills.html`.
import { fromTemplate, make, one, showOnly } from "../dom.js";
import { pageLanguage } from "../place.js";
import { freshSeed } from "../seeds.js";
import { exerciseAddress } from "./catalogue.js";
import { RUN_TO_RECOVER } from "./standing.js";

/**
 * @typedef {import("./catalogue.js").Listed} Listed
 * @typedef {import("./progress.js").Progress} Progress
 */

const MOST_EXERCISES = 3;
const MOST_MISTAKES = 3;
const DAY_MS = 86_400_000;

/** @param {string | undefined} words @param {Record<string, string | number>} values */
export const filled = (words, values) =>
  (words ?? "").replace(/\{(\w+)\}/g, (_, name) => String(values[name]));

/** Such as "yesterday". @param {number} time */
function daysAgo(time) {
  const midnight = (/** @type {number} */ at) => new Date(at).setHours(0, 0, 0, 0);
  const days = Math.max(Math.round((midnight(Date.now()) - midnight(time)) / DAY_MS), 0);
  return new Intl.RelativeTimeFormat(pageLanguage(), { numeric: "auto" }).format(-days, "day");
}

/** The share of its questions where an answer would still count towards the skill. @param {Progress} progress @param {string} skill @param {Listed} exercise */
function shareLeft(progress, skill, { id, isDrawn, questions }) {
  const [draw] = (!isDrawn && progress.get(id)?.draws) || [];
  const open = [...questions].filter(([name, of]) => of === skill && !draw?.answers[name]?.right);
  return draw?.revealed ? 0 : open.length / questions.size;
}

/** New numbers first, then those with the most questions on the skill still to answer. @param {Progress} progress @param {string} skill */
function forPractice(progress, skill) {
  const left = (/** @type {Listed} */ exercise) => shareLeft(progress, skill, exercise);
  const { exercises = [], drill } = progress.catalogue.skills.get(skill) ?? {};
  const rank = (/** @type {Listed} */ { id, isDrawn }) => Number(isDrawn) + Number(id === drill);
  return [...exercises].sort((a, b) => rank(b) - rank(a) || left(b) - left(a));
}

/** @param {ParentNode} page @param {Listed} exercise */
const freshAddress = (page, { id, isDrawn }) =>
  exerciseAddress(page, id, isDrawn ? freshSeed() : undefined);

/** @param {Element | null} link @param {string | null | undefined} href */
const point = (link, href) => (href ? link?.setAttribute("href", href) : link?.remove());

/**
 * Fills a `[data-practise]` and a `[data-lesson]` link, and takes away one that has nowhere to go.
 * Once the skill's exercises are used up, only the quiz can still count an answer.
 * @param {ParentNode} within @param {ParentNode} page @param {Progress} progress @param {string} skill
 * @param {string} [present] the id of the exercise being worked on
 */
export function leadTo(within, page, progress, skill, present) {
  const { name = "", lesson } = progress.catalogue.skills.get(skill) ?? {};
  const next = forPractice(progress, skill).find(
    (each) => (each.isDrawn || each.id !== present) && shareLeft(progress, skill, each) > 0,
  );
  const quiz = one(page, "[data-to-quiz]").getAttribute("href");
  one(within, "[data-skill-title]").textContent = name;
  point(within.querySelector("[data-lesson]"), lesson);
  point(within.querySelector("[data-practise]"), next ? freshAddress(page, next) : quiz);
}

/** @param {Progress} progress @param {import("./attempts.js").Attempt[]} mistakes @returns {[string, number][]} */
function commonest(progress, mistakes) {
  const times = new Map();
  for (const words of mistakes.map(progress.catalogue.mistakeIn)) {
    if (words) times.set(words, (times.get(words) ?? 0) + 1);
  }
  return [...times].sort((a, b) => b[1] - a[1]).slice(0, MOST_MISTAKES);
}

/** @param {ParentNode} page @param {Progress} progress @param {string} skill */
function card(page, progress, skill) {
  const words = one(page, "[data-skill-words]").dataset;
  const { level, attempts, right, run, seen, mistakes } = progress.standing(skill);
  const item = one(fromTemplate(page, "skill"), "li");
  item.dataset.skill = skill;
  showOnly(item, "level", level);
  leadTo(item, page, progress, skill);
  const facts = [
    attempts && filled(words.counted, { right, attempts }),
    seen && filled(words.seen, { when: daysAgo(seen) }),
  ];
  const counts = one(item, "[data-counts]");
  counts.textContent = facts.filter(Boolean).join(" · ");
  if (level === "weak") {
    counts.append(make("br"), filled(words.toRecover, { n: RUN_TO_RECOVER - run }));
  }
  const usual = commonest(progress, mistakes).map(([remark, n]) =>
    make("li", {}, filled([words.once, words.twice][n - 1] ?? words.often, { remark, n })),
  );
  one(item, "[data-mistakes]").hidden = !usual.length;
  one(item, ".mistakes").append(...usual);
  for (const exercise of forPractice(progress, skill).slice(0, MOST_EXERCISES)) {
    const link = make("a", { href: freshAddress(page, exercise) }, exercise.title);
    const badge = exercise.isDrawn
      ? [" ", make("span", { class: "kind" }, words.newNumbers ?? "")]
      : [];
    one(item, "[data-ways]").append(make("li", {}, link, ...badge));
  }
  return item;
}

/**
 * Fills a `ul.skills` with these skills, each with its counts, mistakes, lesson and exercises.
 * @param {HTMLElement} list @param {ParentNode} page @param {Progress} progress @param {string[]} skills
 */
export function showSkills(list, page, progress, skills) {
  list.replaceChildren(...skills.map((skill) => card(page, progress, skill)));
}
