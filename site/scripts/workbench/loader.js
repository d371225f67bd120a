import morphdom from "morphdom";
import { one } from "../dom.js";
import { python } from "../python/client.js";
import { showStatus } from "../python/status.js";
import { openStudy } from "../study/open-study.js";
import { forPython, newStudy } from "../study/record.js";

/** What the page's own bundle must share with the site's, rather than have a copy of. */
export const SHARED = {
  forPython,
  morphdom,
  newStudy,
  openStudy,
  python,
  showStatus,
};

/**
 * The data page's script is fetched by that page alone.
 * @param {HTMLElement} page @param {AbortSignal} signal
 */
export async function workbench(page, signal) {
  python.prepare("workbench");
  const address = new URL(page.dataset.script ?? "", location.href).href;
  const script = await import(address).catch(() => null);
  if (signal.aborted) return;
  if (script) await script.workbench(page, signal, SHARED);
  else one(page, "[data-unloaded]").hidden = false;
}
