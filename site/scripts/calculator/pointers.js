import { all } from "../dom.js";
import { isLeftOut, pageLanguage, place, siteAddress } from "../place.js";
import { TYPED } from "./link.js";

/** @typedef {{calculator: string, carried: string[], inputs: URLSearchParams | null}} Destination */

/**
 * Gives an address to each mention of another calculator in a report.
 * @param {HTMLElement} report
 * @param {() => URLSearchParams} linkable the form's inputs that may enter an address
 * @returns {Destination[]}
 */
export function pointOnward(report, linkable) {
  return all(report, "a[data-pointer]").flatMap((link) => {
    const { calculator, carried, given } = JSON.parse(link.dataset.pointer ?? "");
    if (isLeftOut(calculator)) return [];
    const kept = [...linkable()].filter(
      ([name]) => (name === TYPED || carried.includes(name)) && !Object.hasOwn(given, name),
    );
    const pairs = [...Object.entries(given), ...kept];
    const inputs = pairs.some(([name]) => name !== TYPED) ? new URLSearchParams(pairs) : null;
    const page = `${pageLanguage()}/${calculator}`;
    const address = place.isSingleFile ? `#${page}` : siteAddress(`${page}/`);
    link.setAttribute("href", place.link(address, inputs));
    return { calculator, carried, inputs };
  });
}
