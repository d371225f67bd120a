import { pageLanguage } from "../place.js";

/** The packs of more calculators would outweigh the one that has them all. */
const MOST_CALCULATORS = 3;

/** Calls to `pyepi._browser.homework`. One that fails waits for `retry`, so callers see only answers. */
export class Asking {
  /** @type {(() => void)[]} */
  #failed = [];
  /** Those that Python has asked for, or null once it has them all. @type {string[] | null} */
  #calculators;

  /**
   * @param {import("../python/client.js").Python} python
   * @param {AbortSignal} signal
   * @param {{isLight?: boolean}} options to fetch only the calculators that the homework uses
   */
  constructor(python, signal, { isLight = false } = {}) {
    this.python = python;
    this.signal = signal;
    this.#calculators = isLight ? [] : null;
  }

  /**
   * @param {string} entry
   * @param {object} request
   * @param {[string, Uint8Array][]} files
   * @returns {Promise<any>}
   */
  async ask(entry, request, files = []) {
    const own = this.#calculators;
    const reply = await this.#call({
      pack: own ? ["homework", "homework-base", ...own] : "homework",
      entry: `homework.${entry}`,
      request: { ...request, lang: pageLanguage(), isLight: Boolean(own) },
      files,
    });
    if (!(own && reply.lacks)) return reply;
    const isEnough = !["all", ...own].includes(reply.lacks) && own.length < MOST_CALCULATORS;
    this.#calculators = isEnough ? [...own, reply.lacks] : null;
    return this.ask(entry, request, files);
  }

  /** @param {import("../python/client.js").Job} job @returns {Promise<any>} */
  #call(job) {
    const { python, signal } = this;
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
