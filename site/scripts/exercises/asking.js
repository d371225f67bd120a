/**
 * Calls Python once it has these packs. A call that fails waits for the status panel's "Try again",
 * so its caller only ever sees an answer.
 * @typedef {(entry: string, request: object, pack: string[]) => Promise<any>} Ask
 */

/**
 * @param {HTMLElement} page
 * @param {string} module under `pyepi._browser`
 * @param {AbortSignal} signal
 * @param {typeof import("../own-script.js").SHARED} shared
 * @returns {Ask}
 */
export function asker(page, module, signal, { python, showStatus }) {
  /** @type {(() => void)[]} */
  const failed = [];
  const retry = () => {
    for (const attempt of failed.splice(0)) attempt();
  };
  showStatus(page, python, { retry, signal });
  return (entry, request, pack) =>
    new Promise((resolve) => {
      const attempt = () => {
        python.call({ pack, entry: `${module}.${entry}`, request }, { signal }).then(
          (reply) => signal.aborted || resolve(reply),
          () => failed.push(attempt),
        );
      };
      attempt();
    });
}
