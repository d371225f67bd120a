import { isEmbedded, pageLanguage, place } from "../place.js";
import { fetchAsset } from "./assets.js";
import { python } from "./client.js";
import { resumeWithNetwork } from "./status.js";
import { packsFor } from "./supplies.js";

const IDLE_MS = 1000;
const IMPORTING = { pack: "all", entry: "ahead.import_some", request: {} };

export const isSavingData = () =>
  Boolean(/** @type {any} */ (navigator).connection?.saveData) ||
  matchMedia("(prefers-reduced-data: reduce)").matches;

const mayWorkAhead = () => !isEmbedded() && (place.isSingleFile || !isSavingData());

/** Whenever Python has been idle for a moment, it goes on importing what other pages will need. */
export function importWhenIdle() {
  let [turn, timer] = [0, 0];
  async function work() {
    const own = turn;
    await Promise.all(packsFor(IMPORTING.pack, pageLanguage()).map((name) => fetchAsset(name)));
    while (own === turn && (await python.callIfIdle(IMPORTING)));
  }
  python.addEventListener("change", () => {
    turn++;
    clearTimeout(timer);
    if (python.state.phase === "ready" && mayWorkAhead())
      timer = setTimeout(() => work().catch(() => {}), IDLE_MS);
  });
}

/**
 * Starts Python while a page that has no use for it is being read.
 * @param {HTMLElement} _page
 * @param {AbortSignal} signal
 */
export function ahead(_page, signal) {
  if (!mayWorkAhead()) return;
  function start() {
    if (!["idle", "failed"].includes(python.state.phase)) return;
    python.call({ entry: "calculating.prepare", request: {} }).catch(() => {});
  }
  resumeWithNetwork(python, start, signal);
  start();
}
