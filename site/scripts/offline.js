import { onAction, showOnly } from "./dom.js";
import { isEmbedded, siteAddress } from "./place.js";
import { python as shared } from "./python/client.js";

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

/** The build that the service worker holds whole. @param {ServiceWorker} worker */
function versionOf(worker) {
  const { port1, port2 } = new MessageChannel();
  worker.postMessage("version", [port2]);
  return new Promise((resolve) => {
    port1.onmessage = ({ data }) => resolve(data);
  });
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
  async function describe({ active, installing }) {
    installing?.addEventListener("statechange", () => {
      if (installing.state === "redundant" && !active) say("failed");
    });
    if (!active) return say("saving");
    const isCurrent = (await versionOf(active)) === document.documentElement.dataset.version;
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
      await describe(registration);
      if (registration.active) await registration.update().catch(() => {});
    } catch {
      say("unavailable");
    }
  }

  onAction(notice, { reload: () => location.reload(), "save-again": register });
  await register();
}
