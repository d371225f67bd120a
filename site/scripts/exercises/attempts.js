// The answers that count towards skills. They form a set, so that merging counts none twice.

/**
 * @typedef {object} Attempt
 * @property {string} exercise
 * @property {string} seed
 * @property {string} question
 * @property {string} round names a quiz or an exam; "" on the exercises page
 * @property {string} text the answer
 * @property {boolean} right
 * @property {string} skill
 * @property {string} mistake the name of the usual mistake that it is, or ""
 * @property {string} mistakeSkill
 * @property {number} time in milliseconds since 1970; 0 for an answer of version 1 or 2
 */

export const MOST_FOR_A_SKILL = 100;
const MOST_IN_ALL = 6000;

/** The question, as it was put on one occasion. @param {Attempt} attempt */
export const occasionOf = ({ exercise, seed, question, round }) =>
  JSON.stringify([exercise, seed, question, round]);

/** @param {string} text */
const inAnyLanguage = (text) => text.replace(/\s/g, "").replaceAll(",", ".");

/** @param {Attempt} a @param {Attempt} b */
export const haveSameText = (a, b) => inAnyLanguage(a.text) === inAnyLanguage(b.text);

/**
 * Whether two attempts on one occasion count as one. On the exercises page, the same wrong answer
 * given at another time counts again.
 * @param {Attempt} a @param {Attempt} b
 */
const isSameAttempt = (a, b) =>
  (a.right && b.right) || (haveSameText(a, b) && (a.round !== "" || a.time === b.time));

/** Of answers with no date, the wrong ones were never put right. @param {Attempt} a @param {Attempt} b */
const byAge = (a, b) =>
  a.time - b.time || Number(b.right) - Number(a.right) || byText(occasionOf(a), occasionOf(b));

/** @param {string} a @param {string} b */
const byText = (a, b) => Number(a > b) - Number(a < b);

/** Each attempt once. @param {Attempt[]} attempts the oldest first */
function distinct(attempts) {
  /** @type {Map<string, Attempt[]>} */
  const occasions = new Map();
  return attempts.filter((attempt) => {
    const earlier = occasions.get(occasionOf(attempt)) ?? [];
    const first = earlier.find((each) => isSameAttempt(each, attempt));
    if (!first) occasions.set(occasionOf(attempt), [...earlier, attempt].slice(-MOST_FOR_A_SKILL));
    else if (!first.right && !first.mistake) {
      Object.assign(first, { mistake: attempt.mistake, mistakeSkill: attempt.mistakeSkill });
    }
    return !first;
  });
}

/** @param {Attempt[]} attempts the oldest first */
function latest(attempts) {
  /** @type {Map<string, number>} */
  const counts = new Map();
  const isRecent = (/** @type {Attempt} */ { skill }) => {
    const count = (counts.get(skill) ?? 0) + 1;
    counts.set(skill, count);
    return count <= MOST_FOR_A_SKILL;
  };
  return [...attempts].reverse().filter(isRecent).slice(0, MOST_IN_ALL).reverse();
}

/** What is kept of these attempts, the oldest first. @param {Attempt[]} attempts */
export const settled = (attempts) =>
  latest(distinct(attempts.map((attempt) => ({ ...attempt })).sort(byAge)));
