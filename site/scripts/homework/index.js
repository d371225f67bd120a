// The homework page. Its address takes `h=<the homework>`, and never a name.
import { one } from "../dom.js";
import { place } from "../place.js";
import { onFile, readUpTo } from "../widgets/receiving-files.js";
import { inTab } from "./in-tab.js";
import { HomeworkPage } from "./page.js";

/**
 * @param {HTMLElement} element
 * @param {AbortSignal} signal
 * @param {typeof import("../own-script.js").SHARED} shared
 */
export function homework(element, signal, shared) {
  const { pointAt } = shared;
  const page = new HomeworkPage(element, signal, shared);
  // A course's own homework has a page that carries it.
  const link = element.dataset.link ?? place.read()?.get("h") ?? undefined;

  onFile(element, async (file) => {
    if (element.dataset.link) return;
    const bytes = await readUpTo(file, Number(element.dataset.mostBytes));
    if (!bytes) return page.refuse(one(element, "[data-refusal]").dataset.unread ?? "");
    const opened = await page.open({}, [["homework", bytes]]);
    if (!opened) return;
    inTab.update({ source: opened.source, link: undefined });
    pointAt([]);
    scrollTo(0, 0);
    await page.welcome();
  });

  async function start() {
    const open = inTab.read();
    if (link === undefined && !open.source) return page.view("opening");
    if (link !== undefined && !element.dataset.link) pointAt([["h", link]]);
    // A name can be typed while Python loads.
    page.view(open.student && open.link === link ? "waiting" : "naming");
    const opened = await page.open(link === undefined ? { source: open.source } : { link });
    if (!opened) return page.view("opening");
    if (link !== undefined) inTab.update({ source: undefined, link });
    await page.welcome();
  }
  start();
}
