import { onAction, showOnly } from "./dom.js";
import { isEmbedded, siteAddress } from "./place.js";
import { python as shared } from "./python/client.js";

const QUIET_MS = 2000;

/** The first answer has the network to itself. @returns {Promise<void>} */
function afterFirstAnswer(/** @type {typeof shared} */ python) {
  return new Promise((resolve) => {
    const check = () => {
      if (["idle", "ready", "failed"].includes(python.state.phase)) resolve();
    };
    python.addEventListener("change", check);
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

/**
 * Registers the service worker, and says when the site is kept offline.
 * @param {HTMLElement} notice
 * @param {AbortSignal} _signal
 */
export async function offline(notice, _signal, python = shared) {
  if (isEmbedded()) return;
  const say = (/** @type {string} */ state) => showOnly(document, "offline", state);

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

  async function register() {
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
      say("unavailable");
    }
  }

  onAction(notice, { reload: () => location.reload(), "save-again": register });
  await register();
}
