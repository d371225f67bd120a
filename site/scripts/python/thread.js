import { downloadOf, loadAsset } from "./assets.js";
import { Channel } from "./channel.js";
import { asFailure, Failure } from "./failure.js";

/**
 * A worker of a page with no origin (a file, a sandbox) can only come from a data: address.
 * @param {ArrayBuffer} code
 * @param {boolean} isolated
 */
function workerAddress(code, isolated) {
  const type = "text/javascript";
  if (!isolated && self.origin !== "null" && location.protocol !== "file:") {
    return URL.createObjectURL(new Blob([code], { type }));
  }
  return `data:${type};charset=utf-8,${encodeURIComponent(new TextDecoder().decode(code))}`;
}

/** One worker, from its opening to its end. Whatever is asked of it after that fails. */
export class Thread {
  /** Why it ended, if it has. @type {Failure | null} */
  ending = null;
  /** @type {Worker | null} */
  #worker = null;
  /** @type {Channel | null} */
  #channel = null;
  #address = "";
  #opened;

  /** @param {import("./channel.js").Offers} offers @param {boolean} isolated */
  constructor(offers, isolated) {
    this.#opened = this.#open(offers, isolated);
    this.#opened.catch(() => {});
  }

  /** @param {import("./channel.js").Offers} offers @param {boolean} isolated */
  async #open(offers, isolated) {
    const code = await loadAsset("worker.js");
    if (this.ending) throw this.ending;
    try {
      this.#address = workerAddress(code, isolated);
      this.#worker = new Worker(this.#address, { type: "module" });
    } catch (error) {
      throw asFailure(error, "forbidden");
    }
    this.#worker.onerror = ({ message }) =>
      this.end(new Failure(message ? "crashed" : "forbidden", message));
    this.#channel = new Channel(this.#worker, {
      ...offers,
      broken: (name, reason) => {
        if (reason === "damaged") downloadOf(name).discard();
        this.end(new Failure(reason, name));
      },
    });
    return this.#channel;
  }

  /** @param {string} method @param {unknown[]} values */
  async ask(method, ...values) {
    return (await this.#opened).ask(method, ...values);
  }

  /** @param {Failure} failure */
  end(failure) {
    this.ending ??= failure;
    this.#worker?.terminate();
    this.#channel?.close(failure);
    URL.revokeObjectURL(this.#address);
  }
}
