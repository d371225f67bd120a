import { fetchInChunks } from "../fetching.js";
import { asFailure, Failure } from "./failure.js";
import { network } from "./network.js";

const PARTIAL_CONTENT = 206;
/** How each kind of file starts, unlike the page of a wifi portal. */
const FIRST_BYTE = { xz: 0xfd, gzip: 0x1f, none: 0x50 };

/** A file as its bytes come. Those that came before a cut are kept, and not asked for again. */
export class Download {
  received = 0;
  /** @type {Promise<void> | null} */
  #fetching = null;
  /** @type {Set<() => void>} */
  #watchers = new Set();
  /** @type {RequestCache} */
  #cache = "default";

  /**
   * @param {string} url
   * @param {number} size
   * @param {keyof typeof FIRST_BYTE} packing
   * @param {Uint8Array<ArrayBuffer>} [content] if it is at hand
   */
  constructor(url, size, packing, content) {
    this.url = url;
    this.packing = packing;
    this.bytes = content ?? new Uint8Array(size);
    if (content) this.received = content.length;
  }

  get left() {
    return this.bytes.length - this.received;
  }

  /** What came is wrong, and must not be taken from the browser's cache again. */
  discard() {
    if (!this.url) return;
    this.received = 0;
    this.#cache = "reload";
  }

  /** @param {Uint8Array} chunk @param {number} at where it belongs */
  #add(chunk, at) {
    const end = at + chunk.length;
    if ((at === 0 && chunk[0] !== FIRST_BYTE[this.packing]) || end > this.bytes.length) {
      throw new Failure("damaged", this.url);
    }
    if (end <= this.received) return;
    this.bytes.set(chunk, at);
    this.received = end;
    network.carried();
    for (const watcher of this.#watchers) watcher();
  }

  async #fetchRest() {
    const from = this.received;
    /** @type {HeadersInit} */
    const headers = from ? { Range: `bytes=${from}-` } : {};
    let taken = 0;
    try {
      await fetchInChunks(this.url, { headers, cache: this.#cache }, (chunk, { status }) => {
        // A host that knows nothing of ranges sends the whole file again.
        this.#add(chunk, (status === PARTIAL_CONTENT ? from : 0) + taken);
        taken += chunk.length;
      });
      if (this.left) throw new Failure(taken ? "network" : "damaged", this.url);
    } catch (error) {
      const failure = asFailure(error, "network");
      if (failure.isFromNetwork) network.awaitReturn(this.url);
      else if (failure.reason === "damaged") this.#cache = "reload";
      throw failure;
    } finally {
      this.#fetching = null;
    }
  }

  /** Starts, joins or resumes the download. @param {() => void} watcher hears of new bytes */
  async finish(watcher = () => {}) {
    if (!this.left) return;
    this.#watchers.add(watcher);
    this.#fetching ??= this.#fetchRest();
    await this.#fetching.finally(() => this.#watchers.delete(watcher));
  }

  /** A copy of the bytes after the first `from`, once there are some; none at the file's end. */
  async piece(/** @type {number} */ from) {
    while (this.left && this.received <= from) {
      await new Promise((resolve, reject) => this.finish(() => resolve(0)).then(resolve, reject));
    }
    return this.bytes.buffer.slice(from, this.received);
  }
}
