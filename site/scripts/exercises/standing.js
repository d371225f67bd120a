// How a student stands in a skill. docs/exercises.md states the rule.

/**
 * @typedef {import("./attempts.js").Attempt} Attempt
 *
 * @typedef {object} Standing
 * @property {string} skill
 * @property {"weak" | "begun" | "in-hand" | "unseen"} level
 * @property {number} attempts
 * @property {number} right
 * @property {number} misses wrong answers that no run of right ones has made up for
 * @property {number} run right answers since the last wrong one
 * @property {number} seen the time of the last attempt; 0 if there is none, or it has no date
 * @property {Attempt[]} mistakes the attempts that were one of its usual mistakes
 */

const MISSES_TO_BE_WEAK = 2;
const RUN_TO_BE_IN_HAND = 2;
export const RUN_TO_RECOVER = 3;
const LEVELS = ["weak", "begun", "unseen", "in-hand"];

/**
 * A usual mistake counts against its own skill as well as its question's.
 * @param {string} skill @param {Attempt[]} every the oldest first @returns {Standing}
 */
export function standingIn(skill, every) {
  const attempts = every.filter(
    (each) => each.skill === skill || (!each.right && each.mistakeSkill === skill),
  );
  let [misses, run] = [0, 0];
  // A quiz asks about a skill only once, so there one wrong answer must be enough.
  let isMissedInPaper = false;
  for (const { right, round } of attempts) {
    run = right ? run + 1 : 0;
    misses = run >= RUN_TO_RECOVER ? 0 : misses + Number(!right);
    isMissedInPaper = right ? isMissedInPaper && misses > 0 : isMissedInPaper || Boolean(round);
  }
  /** @type {Standing["level"]} */
  let level = attempts.length ? "begun" : "unseen";
  if (misses >= MISSES_TO_BE_WEAK || isMissedInPaper) level = "weak";
  else if (run >= RUN_TO_BE_IN_HAND) level = "in-hand";
  return {
    skill,
    level,
    attempts: attempts.length,
    right: attempts.filter(({ right }) => right).length,
    misses,
    run,
    seen: attempts.at(-1)?.time ?? 0,
    mistakes: attempts.filter(
      (each) => each.mistake && (each.mistakeSkill || each.skill) === skill,
    ),
  };
}

/** @param {Standing} a @param {Standing} b */
export const weakestFirst = (a, b) =>
  LEVELS.indexOf(a.level) - LEVELS.indexOf(b.level) ||
  b.misses - a.misses ||
  a.right * b.attempts - b.right * a.attempts ||
  b.seen - a.seen;
