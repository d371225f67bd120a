const PAUSES_MS = { first: 1000, longest: 8000 };
const PROBE_MS = 10_000;

/** Watches for a cut network to return, and then emits "back". */
class Network extends EventTarget {
  isCut = false;
  #pause = PAUSES_MS.first;

  /** Weak wifi comes and goes with no "online" event, so the pause has an end of its own. */
  #wait() {
    return new Promise((resolve) => {
      setTimeout(resolve, this.#pause);
      self.ononline = resolve;
      this.#pause = Math.min(2 * this.#pause, PAUSES_MS.longest);
    });
  }

  /** @param {string} url of a file that stopped coming */
  async awaitReturn(url) {
    if (this.isCut) return;
    this.isCut = true;
    while (this.isCut) {
      await this.#wait();
      const signal = AbortSignal.timeout(PROBE_MS);
      const reply = await fetch(url, { method: "HEAD", cache: "no-store", signal }).catch(() => {});
      this.isCut = !reply;
    }
    this.dispatchEvent(new Event("back"));
  }

  /** New bytes have come, so the next cut is a new one. */
  carried() {
    this.#pause = PAUSES_MS.first;
  }
}

export const network = new Network();
