import { isEmbedded, place } from "../place.js";
import { python } from "./client.js";
import { resumeWithNetwork } from "./status.js";

export const isSavingData = () =>
  Boolean(/** @type {any} */ (navigator).connection?.saveData) ||
  matchMedia("(prefers-reduced-data: reduce)").matches;

/**
 * Starts Python while a page that has no use for it is being read.
 * @param {HTMLElement} _page
 * @param {AbortSignal} signal
 */
export function ahead(_page, signal) {
  if (isEmbedded() || (isSavingData() && !place.isSingleFile)) return;
  function start() {
    if (!["idle", "failed"].includes(python.state.phase)) return;
    python.call({ entry: "calculating.prepare", request: {} }).catch(() => {});
  }
  resumeWithNetwork(python, start, signal);
  start();
}
