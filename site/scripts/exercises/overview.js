import { all, fromTemplate, one } from "../dom.js";
import { leadTo, showSkills } from "./skills.js";

const MOST_AT_THE_TOP = 3;

/**
 * Keeps the top of the exercises page in step: the weakest skills, and the fold that has them all.
 * @param {HTMLElement} page @param {import("./progress.js").Progress} progress
 * @returns {() => void} to call when progress has changed
 */
export function overview(page, progress) {
  const [weakest, fold] = [one(page, ".weakest"), one(page, ".my-skills")];
  const groups = /** @type {HTMLDetailsElement[]} */ (all(fold, "[data-group]"));

  /** @param {string | undefined} wanted */
  const skillsAt = (wanted) =>
    (wanted === "weak" ? progress.byWeakness() : progress.standings())
      .filter(({ level }) => level === wanted)
      .map(({ skill }) => skill);

  /** @param {HTMLDetailsElement} group */
  function fill(group) {
    const skills = skillsAt(group.dataset.group);
    group.hidden = !skills.length;
    for (const count of all(fold, `[data-count=${group.dataset.group}]`)) {
      count.textContent = String(skills.length);
    }
    showSkills(one(group, ".skills"), page, progress, group.open ? skills : []);
  }

  /** @param {string} skill */
  function line(skill) {
    const item = fromTemplate(page, "weakest");
    leadTo(item, page, progress, skill);
    return item;
  }

  for (const group of groups) group.addEventListener("toggle", () => fill(group));
  return () => {
    const weak = skillsAt("weak");
    weakest.hidden = !weak.length;
    one(weakest, "ul").replaceChildren(...weak.slice(0, MOST_AT_THE_TOP).map(line));
    one(fold, "summary .tally").hidden = progress.isEmpty;
    groups.forEach(fill);
  };
}
