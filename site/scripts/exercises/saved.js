// Progress as it is stored and as its file has it. docs/exercises.md describes each version.
import { settled } from "./attempts.js";

/**
 * @typedef {import("./attempts.js").Attempt} Attempt
 * @typedef {import("./catalogue.js").Catalogue} Catalogue
 * @typedef {Record<string, {text: string, right: boolean}>} Answers
 * @typedef {{seed: string, answers: Answers, time: number, revealed: boolean}} Draw
 * @typedef {{seed: string, draws: Draw[], solved: boolean}} Entry
 * @typedef {{entries: Map<string, Entry>, attempts: Attempt[]}} Work
 */

export const FORMAT = "pyepi-progress";
export const VERSION = 3;
const MOST_DRAWS = 2000;
const LATEST_TIME = Date.UTC(3000, 0);
const WORDS = "exercise seed question round text skill mistake mistakeSkill".split(" ");

/** @param {string | null} text @returns {any} */
export function parsed(text) {
  try {
    return JSON.parse(text ?? "null");
  } catch {
    return null;
  }
}

/** @returns {Work} */
export const noWork = () => ({ entries: new Map(), attempts: [] });

/** @param {any} value */
export const isRecord = (value) => value instanceof Object && !Array.isArray(value);

/** @param {string[]} keys @param {any} record @returns {any} */
const only = (keys, record) => Object.fromEntries(keys.map((key) => [key, record[key]]));

/** @param {any} time */
const isTime = (time) => Number.isInteger(time) && time >= 0 && time < LATEST_TIME;

/** @param {any} seed */
const isSeed = (seed) => typeof seed === "string" && /^\d{1,6}$/.test(seed);

/** @param {any} kept */
const isAnswer = (kept) => typeof kept?.text === "string" && typeof kept.right === "boolean";

/** @param {any} draw */
const isDraw = (draw) =>
  isSeed(draw?.seed) &&
  isRecord(draw.answers) &&
  Object.values(draw.answers).every(isAnswer) &&
  isTime(draw.time ?? 0);

/** @param {any} attempt */
const isAttempt = (attempt) =>
  isAnswer(attempt) &&
  isSeed(attempt.seed) &&
  isTime(attempt.time) &&
  WORDS.every((name) => typeof attempt[name] === "string");

/** @param {{answers: Answers}} draw */
export const isAnswered = ({ answers }) => Object.keys(answers).length > 0;

/** @param {Map<string, Entry>} entries @returns {Attempt[]} */
const undatedAttempts = (entries) =>
  [...entries].flatMap(([exercise, { draws }]) =>
    draws.flatMap(({ seed, answers }) =>
      Object.entries(answers).map(([question, { text, right }]) => ({
        ...{ exercise, seed, question, round: "", text, right },
        ...{ skill: "", mistake: "", mistakeSkill: "", time: 0 },
      })),
    ),
  );

/**
 * Any version so far, in today's form. What is damaged is passed over, and `isWhole` is then false.
 * @param {any} saved @param {Catalogue} catalogue
 */
export function read(saved, catalogue) {
  const work = noWork();
  if (![1, 2, VERSION].includes(saved?.version)) return { work, isWhole: false };
  let isWhole = isRecord(saved.exercises);
  /** @param {any} list @param {(item: any) => boolean} isSound @returns {any[]} */
  function sound(list, isSound) {
    const kept = Array.isArray(list) ? list.filter(isSound) : [];
    isWhole &&= Array.isArray(list) && kept.length === list.length;
    return kept;
  }
  const listed = Object.entries(saved.exercises ?? {});
  for (const [id, entry] of sound(listed, ([, each]) => isSeed(each?.seed))) {
    const draws = sound(saved.version === 1 ? [entry] : entry.draws, isDraw).map((draw) => ({
      seed: draw.seed,
      answers: Object.fromEntries(
        Object.entries(draw.answers).map(([name, kept]) => [name, only(["text", "right"], kept)]),
      ),
      time: draw.time ?? 0,
      revealed: draw.revealed === true,
    }));
    work.entries.set(id, { seed: entry.seed, draws, solved: entry.solved === true });
  }
  work.attempts =
    saved.version === VERSION
      ? sound(saved.attempts, isAttempt).map((each) => only([...WORDS, "right", "time"], each))
      : undatedAttempts(work.entries);
  return { work: bounded(relocated(work, catalogue)), isWhole };
}

/** @param {Work} work */
export const written = ({ entries, attempts }) =>
  JSON.stringify({
    format: FORMAT,
    version: VERSION,
    exercises: Object.fromEntries(entries),
    attempts,
  });

/** Of two answers to a question, a right one is kept, or else the first draw's. @param {Draw} draw @param {Draw} other @returns {Draw} */
function mergedDraw(draw, other) {
  const better = Object.entries(other.answers).filter(
    ([name, { right }]) => !Object.hasOwn(draw.answers, name) || right > draw.answers[name].right,
  );
  return {
    seed: draw.seed,
    answers: { ...draw.answers, ...Object.fromEntries(better) },
    time: Math.max(draw.time, other.time),
    revealed: draw.revealed || other.revealed,
  };
}

/** When an exercise was last worked on. @param {Entry} entry */
export const timeOf = ({ draws }) => draws.reduce((last, { time }) => Math.max(last, time), 0);

/** @param {Entry | undefined} entry @param {Entry} other @returns {Entry} */
function mergedEntry(entry, other) {
  if (!entry) return other;
  /** @type {Map<string, Draw>} */
  const draws = new Map();
  for (const draw of [...entry.draws, ...other.draws]) {
    const known = draws.get(draw.seed);
    draws.set(draw.seed, known ? mergedDraw(known, draw) : draw);
  }
  const isOtherLater = timeOf(other) > timeOf(entry) || !entry.draws.length;
  return {
    seed: isOtherLater ? other.seed : entry.seed,
    draws: [...draws.values()].sort((a, b) => b.time - a.time),
    solved: entry.solved || other.solved,
  };
}

/** @param {Work} work @param {Work} other @param {Catalogue} catalogue @returns {Work} */
export function merged(work, other, catalogue) {
  const entries = new Map(work.entries);
  for (const [id, entry] of other.entries) {
    entries.set(id, withSolvedMark(id, mergedEntry(entries.get(id), entry), catalogue));
  }
  return bounded({ entries, attempts: [...work.attempts, ...other.attempts] });
}

/** @param {string} id @param {Entry} entry @param {Catalogue} catalogue @returns {Entry} */
function withSolvedMark(id, entry, { exercises }) {
  const listed = exercises.get(id);
  // Another draw may have other questions than the one listed.
  if (!listed || listed.isDrawn || entry.solved) return entry;
  const isAllRight = (/** @type {Draw} */ { answers }) =>
    [...listed.questions.keys()].every((name) => answers[name]?.right);
  return { ...entry, solved: entry.draws.some(isAllRight) };
}

/** Another draw may ask the same of another row. @param {string} question @param {Map<string, string>} questions */
function skillOfLike(question, questions) {
  const anyRow = (/** @type {string} */ name) => name.replace(/\d+/g, "");
  return [...questions].find(([name]) => anyRow(name) === anyRow(question))?.[1] ?? "";
}

/** Gives each answer to the exercise and the skill that its question has today. @param {Work} work @param {Catalogue} catalogue @returns {Work} */
function relocated(work, catalogue) {
  const moved = new Map(
    Object.entries(catalogue.moved).map(([id, homes]) => [id, new Map(Object.entries(homes))]),
  );
  /** @param {string} id @param {string} question */
  const homeOf = (id, question) => moved.get(id)?.get(question) ?? id;
  /** @type {Map<string, Entry>} */
  const entries = new Map();
  for (const [id, entry] of work.entries) {
    const names = entry.draws.flatMap(({ answers }) => Object.keys(answers));
    // The solved mark follows the answers, so it goes nowhere once they have moved.
    for (const home of new Set([id, ...names.map((name) => homeOf(id, name))])) {
      const draws = entry.draws.map((draw) => {
        const own = Object.entries(draw.answers).filter(([name]) => homeOf(id, name) === home);
        return { ...draw, answers: Object.fromEntries(own) };
      });
      const part = mergedEntry(entries.get(home), { ...entry, draws });
      entries.set(home, moved.has(id) ? withSolvedMark(home, part, catalogue) : part);
    }
  }
  const attempts = work.attempts.map((attempt) => {
    const exercise = homeOf(attempt.exercise, attempt.question);
    const questions = catalogue.exercises.get(exercise)?.questions ?? new Map();
    const skill =
      questions.get(attempt.question) || attempt.skill || skillOfLike(attempt.question, questions);
    return { ...attempt, exercise, skill };
  });
  return { entries, attempts };
}

/** Drops the oldest of too many attempts and draws, but no draw that is on show. @param {Work} work @returns {Work} */
export function bounded({ entries, attempts }) {
  const isBegun = (/** @type {Draw} */ draw) => isAnswered(draw) || draw.revealed;
  const earlier = [...entries.values()]
    .flatMap(({ seed, draws }) => draws.filter((draw) => draw.seed !== seed && isBegun(draw)))
    .sort((a, b) => b.time - a.time);
  const dropped = new Set(earlier.slice(MOST_DRAWS));
  const isKept = (/** @type {Draw} */ draw) => isBegun(draw) && !dropped.has(draw);
  return {
    entries: new Map(
      [...entries].map(([id, entry]) => [id, { ...entry, draws: entry.draws.filter(isKept) }]),
    ),
    attempts: settled(attempts),
  };
}
