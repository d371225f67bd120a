import { all, one } from "../dom.js";
import { pageLanguage, place } from "../place.js";

/**
 * The exercises, and the skills of `parts/skills.html`. A course file may have left chapters out.
 *
 * @typedef {object} Listed an exercise
 * @property {string} id
 * @property {string} title
 * @property {number} chapter
 * @property {boolean} isDrawn whether it draws new numbers from a seed
 * @property {Map<string, string>} questions the skill of each, by name; a generator's first draw
 *
 * @typedef {object} Skill
 * @property {string} id
 * @property {string} name
 * @property {string | null} lesson the address of its section, for an `href`
 * @property {Listed[]} exercises those that train it
 * @property {string} drill the id of the one with new numbers that trains it best, or ""
 *
 * @typedef {object} Catalogue
 * @property {Map<string, Listed>} exercises
 * @property {Map<string, Skill>} skills in the order of the course
 * @property {Record<string, Record<string, string>>} moved the exercise that now has a question,
 *   by the id that it had and by its name
 * @property {(attempt: import("./attempts.js").Attempt) => string | undefined} mistakeIn in words
 */

/**
 * Fetches it. If that fails, the page says so.
 * @param {ParentNode} page
 * @param {typeof import("../own-script.js").SHARED} shared
 * @returns {Promise<Catalogue | null>}
 */
export async function loadCatalogue(page, { loadAsset }) {
  const bytes = await loadAsset(`catalogue-${pageLanguage()}`).catch(() => null);
  if (bytes) return withSkills(page, JSON.parse(new TextDecoder().decode(bytes)));
  one(page, "[data-unloaded]").hidden = false;
  return null;
}

/** @param {ParentNode} page @param {any} carried @returns {Catalogue} */
function withSkills(page, carried) {
  /** @type {Listed[]} */
  const exercises = carried.exercises.map(
    (/** @type {any[]} */ [id, title, chapter, isDrawn, questions]) => ({
      ...{ id, title, chapter, isDrawn },
      questions: new Map(Object.entries(questions)),
    }),
  );
  const skills = all(page, "[data-skill-name]").map((item) => {
    const id = item.dataset.skillName ?? "";
    return {
      id,
      name: item.textContent ?? "",
      lesson: item.querySelector("a")?.getAttribute("href") ?? null,
      drill: item.dataset.drill ?? "",
      exercises: exercises.filter(({ questions }) => [...questions.values()].includes(id)),
    };
  });
  const words = new Map(Object.entries(carried.mistakes));
  return {
    exercises: new Map(exercises.map((each) => [each.id, each])),
    skills: new Map(skills.map((each) => [each.id, each])),
    moved: carried.moved,
    mistakeIn: ({ exercise, question, mistake }) =>
      words.get(`${exercise} ${question} ${mistake}`) ?? words.get(mistake),
  };
}

/** The `href` of an exercise, from any page. @param {ParentNode} page @param {string} id @param {string} [seed] */
export function exerciseAddress(page, id, seed) {
  const inputs = new URLSearchParams({ exercise: id, ...(seed && { seed }) });
  return place.link(one(page, "[data-to-exercises]").getAttribute("href") ?? "", inputs);
}
