import { onAction, showOnly } from "./dom.js";
import { isEmbedded, siteAddress } from "./place.js";
import { isSavingData } from "./python/ahead.js";
import { python as shared } from "./python/client.js";
import { network } from "./python/network.js";

const QUIET_MS = 2000;

/**
 * The first answer has the network to itself. A browser that saves data waits for one.
 * @param {typeof shared} python
 * @returns {Promise<void>}
 */
function afterFirstAnswer(python) {
  return new Promise((resolve) => {
    const waiting = new AbortController();
    function check() {
      const { phase } = python.state;
      const isOver = phase === "ready" || (phase === "failed" && !network.isCut);
      if (!isOver && (phase !== "idle" || isSavingData())) return;
      waiting.abort();
      resolve();
    }
    // Another job may start as soon as one ends.
    python.addEventListener("change", () => setTimeout(check), { signal: waiting.signal });
    setTimeout(check);
  });
}

/** @type {WeakMap<ServiceWorker, Promise<string>>} */
const versions = new WeakMap();

/** The build that a worker holds whole. Asked once, so as not to wake it as it hands over. */
function versionOf(/** @type {ServiceWorker} */ worker) {
  if (!versions.has(worker)) {
    const { port1, port2 } = new MessageChannel();
    worker.postMessage("version", [port2]);
    versions.set(
      worker,
      new Promise((resolve) => {
        port1.onmessage = ({ data }) => resolve(data);
      }),
    );
  }
  return versions.get(worker);
}

/**
 * In Chromium, a request that wakes the old worker as it hands over leaves the new one waiting for
 * minutes. So that one is told again, once the page has gone quiet.
 * @param {ServiceWorkerRegistration} registration
 */
function seeHandoverThrough(registration) {
  const remind = () => setTimeout(() => registration.waiting?.postMessage("take over"), QUIET_MS);
  const watch = () => registration.installing?.addEventListener("statechange", remind);
  registration.onupdatefound = watch;
  watch();
  remind();
}

/** What each page says of the saving, once it has begun. @type {string | null} */
let state = null;

/** @param {string} next */
function say(next) {
  state = next;
  showOnly(document, "offline", state);
}

/** @param {ServiceWorkerRegistration} registration */
async function describe(registration) {
  const { active, installing } = registration;
  installing?.addEventListener("statechange", () => {
    if (installing.state === "redundant" && !active) say("failed");
  });
  if (!active) return say("saving");
  const isCurrent = (await versionOf(active)) === document.documentElement.dataset.version;
  if (active !== registration.active) return;
  say(isCurrent ? "ready" : installing ? "saving" : "updated");
}

/** @param {typeof shared} python */
async function register(python) {
  try {
    const workers = navigator.serviceWorker;
    const kept = await workers.getRegistration(siteAddress(""));
    if (kept?.scope === siteAddress("")) describe(kept);
    await afterFirstAnswer(python);
    const registration = await workers.register(siteAddress("service-worker.js"));
    workers.oncontrollerchange = () => describe(registration);
    seeHandoverThrough(registration);
    await describe(registration);
    if (registration.active) await registration.update().catch(() => {});
  } catch {
    say(navigator.onLine ? "unavailable" : "failed");
  }
}

/**
 * Registers the service worker, once, and says on each page whether the site is kept offline.
 * @param {HTMLElement} notice
 * @param {AbortSignal} signal
 */
export function offline(notice, signal, python = shared) {
  if (isEmbedded()) return;
  onAction(notice, { reload: () => location.reload(), "save-again": () => register(python) });
  addEventListener("online", () => state === "failed" && register(python), { signal });
  if (state === null) register(python);
  say(state ?? "");
}
