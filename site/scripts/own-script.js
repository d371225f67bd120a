import morphdom from "morphdom";
import { pointAt } from "./address.js";
import { passing } from "./calculator/exercise.js";
import { all, one } from "./dom.js";
import { Handover } from "./handover.js";
import { writeAddress } from "./place.js";
import { loadAsset } from "./python/assets.js";
import { python } from "./python/client.js";
import { showStatus } from "./python/status.js";
import { visits } from "./router/visits.js";
import { openStudy } from "./study/open-study.js";
import { forPython, newStudy } from "./study/record.js";
import { copyTable } from "./table-copy.js";
import { downloadWord } from "./word.js";

/** What a page's own bundle must share with the site's, rather than have a copy of. */
export const SHARED = {
  copyTable,
  downloadWord,
  forPython,
  Handover,
  loadAsset,
  morphdom,
  newStudy,
  openStudy,
  passing,
  pointAt,
  python,
  showStatus,
  visits,
  writeAddress,
};

/** @param {HTMLElement} page @param {AbortSignal} signal */
async function withOwnScript(page, signal) {
  const name = page.dataset.mount ?? "";
  if (page.dataset.pack) python.prepare(page.dataset.pack);
  const address = new URL(page.dataset.script ?? "", location.href).href;
  const script = await import(address).catch(() => null);
  if (signal.aborted) return;
  if (script) await script[name](page, signal, SHARED);
  else one(page, "[data-unloaded]").hidden = false;
}

/**
 * For each element of the page that gives a bundle's address, a script that fetches and starts it.
 * @returns {import("./mounting.js").Scripts}
 */
export const ownScripts = () =>
  Object.fromEntries(
    all(document, "[data-script]").map(({ dataset }) => [dataset.mount, withOwnScript]),
  );
