import { onAction, one } from "../dom.js";
import { visits } from "../router/visits.js";

/**
 * What is on its way between a calculator and the page that edits the exercise `id`. It goes in
 * memory, as it may hold a table.
 * @type {{
 *   toEditor?: import("../handover.js").Parcel,
 *   toCalculator?: {id: string, calculator: string, texts: import("./form.js").Texts},
 * }}
 */
export const passing = {};

/**
 * A visit remembers its exercise, so that Back leads to a page that can update it.
 * @param {HTMLElement} tools @param {string} name the calculator's
 * @param {() => import("../python/client.js").Job} job
 * @returns {import("./form.js").Texts | undefined} the inputs that the editor sent, if it did
 */
export function offerExercise(tools, name, job) {
  const update = tools.querySelector("[data-action=update-exercise]");
  const [{ kept }, sent] = [visits.current, passing.toCalculator];
  passing.toCalculator = undefined;
  if (sent?.calculator === name) kept.exercise = sent.id;
  update?.toggleAttribute("hidden", !kept.exercise);

  /** @param {string} id */
  function send(id) {
    const { request, files = [] } = job();
    kept.exercise = id;
    passing.toEditor = { details: { ...request, id }, files };
    one(tools, "[data-to-editor]").click();
  }
  onAction(tools, {
    "make-exercise": () => send(`${name}-${Math.random().toString(36).slice(2, 6)}`),
    "update-exercise": () => send(kept.exercise),
  });
  return sent?.calculator === name ? sent.texts : undefined;
}
