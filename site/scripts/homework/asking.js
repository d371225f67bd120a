import { pageLanguage } from "../place.js";

const PACK = "homework";

/** Calls to `pyepi._browser.homework`. One that fails waits for `retry`, so a caller only sees answers. */
export class Asking {
  /** @type {(() => void)[]} */
  #failed = [];

  /** @param {import("../python/client.js").Python} python @param {AbortSignal} signal */
  constructor(python, signal) {
    this.python = python;
    this.signal = signal;
  }

  /**
   * @param {string} entry
   * @param {object} request
   * @param {[string, Uint8Array][]} files
   * @returns {Promise<any>}
   */
  ask(entry, request, files = []) {
    const { python, signal } = this;
    const job = {
      pack: PACK,
      entry: `homework.${entry}`,
      request: { ...request, lang: pageLanguage() },
      files,
    };
    return new Promise((resolve) => {
      const attempt = () => {
        python.call(job, { signal }).then(
          (reply) => signal.aborted || resolve(reply),
          () => this.#failed.push(attempt),
        );
      };
      attempt();
    });
  }

  retry() {
    for (const attempt of this.#failed.splice(0)) attempt();
  }
}
