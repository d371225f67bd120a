// Fetched on first use: shows the results under a search box.
import { all, make, one } from "../dom.js";
import { Finder } from "./finder.js";

/**
 * @param {ArrayBuffer} bytes the index
 * @param {{inSingleFile: boolean, siteAddress: (path: string) => string}} site
 * @returns {(box: HTMLElement, query: string) => void}
 */
export function answering(bytes, { inSingleFile, siteAddress }) {
  /** @type {import("./finder.js").Index} */
  const data = JSON.parse(new TextDecoder().decode(bytes));
  const finder = new Finder(data);

  /** @param {import("./finder.js").Shown[]} results @param {string} lang */
  function listOf(results, lang) {
    const items = results.map(({ address, title, summary, label }) => {
      const [path, section] = `${lang}/${address}`.split("#");
      const href = inSingleFile
        ? `#${path.slice(0, -1)}${section ? `?${section}` : ""}`
        : siteAddress(`${lang}/${address}`);
      const parts = [make("strong", {}, title), " ", make("small", {}, label), " "];
      return make("li", {}, make("a", { href }, ...parts, make("span", {}, summary)));
    });
    return items.length ? [make("ol", {}, ...items)] : [];
  }

  return (box, query) => {
    const { lang } = document.documentElement;
    const results = finder.find(query, lang, { inSingleFile });
    const isInVain = Boolean(query.trim()) && !results.length;
    const waysOn = isInVain ? data.waysOn.map((id) => data.entries[id].shown[lang]) : [];
    one(box, "[data-results]").replaceChildren(...listOf(results, lang));
    one(box, "[data-ways-on]").replaceChildren(...listOf(waysOn, lang));
    const status = one(box, "[role=status]");
    const count = query.trim() ? data.counts[lang][results.length] : "";
    if (status.textContent !== count) status.textContent = count;
    box.onkeydown = (event) => moveFocus(box, event);
  };
}

/** The arrows go through the results. Enter puts away a phone's keyboard. @param {HTMLElement} box @param {KeyboardEvent} event */
function moveFocus(box, event) {
  const stops = all(box, "input, a");
  const at = stops.indexOf(/** @type {HTMLElement} */ (event.target));
  const step = { ArrowDown: 1, ArrowUp: -1, Enter: at === 0 ? 1 : 0 }[event.key];
  if (!step || event.isComposing || !stops[at + step]) return;
  event.preventDefault();
  stops[at + step].focus();
}
