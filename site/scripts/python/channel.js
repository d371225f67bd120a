import { Failure } from "./failure.js";

/**
 * Calls between the page and its worker, either way. Each side lists what it offers.
 * @typedef {Record<string, (...values: any[]) => unknown>} Offers
 */
export class Channel {
  #next = 0;
  /** @type {Map<number, {resolve: (value: any) => void, reject: (error: Error) => void}>} */
  #waiting = new Map();
  /** @type {Failure | null} */
  #closed = null;
  #port;

  /** @param {Pick<Worker, "postMessage" | "onmessage">} port @param {Offers} offers */
  constructor(port, offers) {
    this.#port = port;
    port.onmessage = async ({ data }) => {
      if (!data.method) return this.#settle(data);
      try {
        const value = await offers[data.method](...data.values);
        const moved = value instanceof ArrayBuffer ? [value] : [];
        if (data.id) port.postMessage({ id: data.id, value }, moved);
      } catch (error) {
        const { reason = "crashed", message = String(error) } = /** @type {Failure} */ (error);
        port.postMessage({ id: data.id, reason, message });
      }
    };
  }

  /** @param {{id: number, value?: unknown, reason?: Failure["reason"], message?: string}} reply */
  #settle({ id, value, reason, message }) {
    if (reason) this.#waiting.get(id)?.reject(new Failure(reason, message));
    else this.#waiting.get(id)?.resolve(value);
    this.#waiting.delete(id);
  }

  /** @param {string} method @param {unknown[]} values @returns {Promise<any>} */
  ask(method, ...values) {
    if (this.#closed) return Promise.reject(this.#closed);
    const id = ++this.#next;
    this.#port.postMessage({ id, method, values });
    return new Promise((resolve, reject) => this.#waiting.set(id, { resolve, reject }));
  }

  /** @param {string} method @param {unknown[]} values */
  tell(method, ...values) {
    this.#port.postMessage({ method, values });
  }

  /** @param {Failure} failure */
  close(failure) {
    this.#closed ??= failure;
    for (const { reject } of this.#waiting.values()) reject(failure);
    this.#waiting.clear();
  }
}
