import { all } from "../dom.js";

/** A section is being read once its heading is this far up the window. */
const READING_LINE = 1 / 4;

/**
 * Marks, in the outline, the section that is being read.
 * @param {HTMLElement} page @param {AbortSignal} signal
 */
export function followReading(page, signal) {
  const [headings, links] = [all(page, "article h2"), all(page, ".contents a")];
  function mark() {
    const passed = headings.filter(
      (heading) => heading.getBoundingClientRect().top < innerHeight * READING_LINE,
    );
    links.forEach((link, at) => {
      if (at === passed.length - 1) link.setAttribute("aria-current", "location");
      else link.removeAttribute("aria-current");
    });
  }
  addEventListener("scroll", mark, { signal, passive: true });
  mark();
}
