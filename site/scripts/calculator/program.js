import { one } from "../dom.js";
import { Handover } from "../handover.js";
import { place } from "../place.js";

/**
 * "Edit and run". The code goes in the address only if the inputs do; any file that it reads, never.
 * @param {HTMLElement} page
 * @param {import("./form.js").Form} form
 * @returns {(fold: Element) => void} points the link in a report's fold of Python
 */
export function offerProgram(page, form) {
  const codeIn = (/** @type {Element} */ fold) => one(fold, "code").textContent ?? "";

  page.addEventListener("click", (click) => {
    const link = click.target instanceof Element && click.target.closest("details.python a");
    if (!(link instanceof HTMLAnchorElement)) return;
    const code = codeIn(one(page, "details.python"));
    const files = form.widgets
      .flatMap((widget) => widget.asFiles?.() ?? [])
      .filter(([name]) => code.includes(`read_data("${name}"`));
    new Handover("python").sendWith(click, link, { details: { code }, files });
  });

  return (fold) => {
    const link = /** @type {HTMLAnchorElement} */ (one(fold, "a"));
    if (place.isSingleFile) return link.remove();
    /** @type {Record<string, string>} */
    const inputs = form.isWithholding() ? { program: "withheld" } : { code: codeIn(fold) };
    link.href = place.link(link.href, new URLSearchParams(inputs));
  };
}
