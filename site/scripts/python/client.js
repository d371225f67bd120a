import build from "pyepi:build";
import { place } from "../place.js";
import { loadAsset, manifest } from "./assets.js";
import { Channel } from "./channel.js";
import { asFailure, Failure } from "./failure.js";

const START_MS = 45_000;
const IMPORT_MS = 4000;
const PING_MS = 3000;

/**
 * A call to `pyepi._browser.<entry>`, after the modules of `pack`, one or several, are in place.
 * @typedef {{pack?: string | string[], entry: string, request: object,
 *   files?: [string, Uint8Array][]}} Job
 * @typedef {{phase: "idle" | "loading" | "starting" | "working" | "ready" | "failed",
 *   fraction?: number, failure?: Failure}} State
 */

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

/** The single file has one pack for all its pages. @param {Job["pack"]} pack */
const packsFor = (pack) => (pack && place.isSingleFile ? ["all"] : [pack ?? []].flat());

/** Python in a worker, started when first needed and again if it dies. Emits "change". */
export class Python extends EventTarget {
  /** @type {State} */
  state = { phase: "idle" };
  /** @type {Promise<Channel> | null} */
  #started = null;
  /** @type {(failure: Failure) => void} */
  #end = () => {};
  /** @type {Map<string, Promise<ArrayBuffer>>} */
  #prefetched = new Map();
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  #hasBeenCalled = false;
  #base;
  #offers;
  #lock;
  #isolated;

  /**
   * @param {string} base the pack with the standard library
   * @param {import("./channel.js").Offers} offers more that the worker may ask of the page
   * @param {() => Promise<object>} lock gives the packages that Python may install
   * @param {{isolated?: boolean}} options with no origin, it cannot touch the site's storage
   */
  constructor(
    base = "core",
    offers = {},
    lock = async () => build.lock,
    { isolated = false } = {},
  ) {
    super();
    this.#base = base;
    this.#offers = offers;
    this.#lock = lock;
    this.#isolated = isolated;
  }

  /** @param {State} state */
  report(state) {
    this.state = state;
    const isLoading = state.phase === "loading" || state.phase === "starting";
    const hasFailed = state.failure && !["fault", "stopped"].includes(state.failure.reason);
    document.documentElement.dataset.python = isLoading
      ? "loading"
      : hasFailed
        ? "failed"
        : "ready";
    this.dispatchEvent(new Event("change"));
  }

  /** @param {string} name */
  #file(name) {
    const early = this.#prefetched.get(name);
    this.#prefetched.delete(name);
    return early ?? loadAsset(name, () => {});
  }

  /** Fetches all at once, with one measure of progress. @param {string[]} names */
  #prefetch(names) {
    const total = names.reduce((sum, name) => sum + manifest[name].size, 0);
    const received = names.map(() => 0);
    let isOver = false;
    const loads = names.map((name, at) => {
      const load = loadAsset(name, (bytes) => {
        received[at] = bytes;
        const fraction = received.reduce((sum, each) => sum + each) / total;
        if (!isOver) this.report({ phase: "loading", fraction });
      });
      this.#prefetched.set(name, load);
      return load;
    });
    return Promise.all(loads).finally(() => {
      isOver = true;
    });
  }

  /** @param {ArrayBuffer} code */
  #openWorker(code) {
    const worker = new Worker(workerAddress(code, this.#isolated), { type: "module" });
    const channel = new Channel(worker, {
      file: (name) => this.#file(name),
      progress: (fraction) => this.report({ phase: "working", fraction }),
      damaged: () => end(new Failure("damaged", "python.wasm")),
      ...this.#offers,
    });
    const end = (/** @type {Failure} */ failure) => {
      worker.terminate();
      channel.close(failure);
      if (this.#end === end) this.#started = null;
    };
    this.#end = end;
    worker.onerror = ({ message }) => end(new Failure(message ? "crashed" : "forbidden", message));
    return channel;
  }

  /** @param {string[]} packs */
  async #start(packs) {
    if (!("WebAssembly" in self && "DecompressionStream" in self)) throw new Failure("unsupported");
    this.report({ phase: "loading", fraction: 0 });
    const names = ["worker.js", "python.wasm", this.#base, ...packs];
    let hasFailed = false;
    const opening = async () => {
      const code = await this.#file("worker.js");
      if (hasFailed) throw new Failure("network");
      try {
        return this.#openWorker(code);
      } catch (error) {
        throw asFailure(error, "forbidden");
      }
    };
    const prefetching = this.#prefetch(names);
    const starting = Promise.all([opening(), this.#lock()]).then(async ([channel, lock]) => {
      await channel.ask("start", this.#base, lock);
      return channel;
    });
    await Promise.race([prefetching, starting]).catch((error) => {
      hasFailed = true;
      throw error;
    });
    this.report({ phase: "starting" });
    const timer = setTimeout(() => this.#end(new Failure("stalled")), START_MS);
    return starting.finally(() => clearTimeout(timer));
  }

  /** Starts Python ahead of a first call, which reports any failure. @param {Job["pack"]} pack */
  prepare(pack) {
    if (this.#started) return;
    this.#started = this.#start(packsFor(pack));
    this.#started.catch(() => {});
    this.#hasBeenCalled = false;
  }

  /** @param {Job} job @returns {Promise<any>} */
  async #attempt(job) {
    const packs = packsFor(job.pack);
    this.prepare(job.pack);
    const wasRunning = this.#hasBeenCalled;
    this.#hasBeenCalled = true;
    const channel = /** @type {Channel} */ (await this.#started);
    const work = () => this.report({ phase: "working" });
    if (wasRunning) {
      work();
      // A worker that the system has killed says nothing, so it is asked for a sign of life.
      const timer = setTimeout(() => this.#end(new Failure("crashed")), PING_MS);
      const alive = () => clearTimeout(timer);
      channel.ask("ping").then(alive, alive);
    }
    // The first call imports its modules, which is part of starting.
    const timer = wasRunning ? 0 : setTimeout(work, IMPORT_MS);
    return channel.ask("call", { ...job, packs }).finally(() => clearTimeout(timer));
  }

  /** @param {Job} job @param {number} retries @returns {Promise<any>} */
  async #run(job, retries) {
    try {
      const result = await this.#attempt(job);
      this.report({ phase: "ready" });
      return result;
    } catch (error) {
      const failure = asFailure(error, "crashed");
      if (failure.reason !== "fault") {
        this.#end(failure);
        this.#started = null;
      }
      if (failure.reason === "crashed" && retries) return this.#run(job, retries - 1);
      this.report({ phase: "failed", failure });
      throw failure;
    }
  }

  /**
   * Jobs run one at a time. A rejection is a `Failure`, which the status panel is showing.
   * @param {Job} job
   * @param {{retries?: number}} options how often to start afresh if Python dies on it
   * @returns {Promise<any>}
   */
  call(job, { retries = 1 } = {}) {
    const result = this.#queue.then(() => this.#run(job, retries));
    this.#queue = result.catch(() => {});
    return result;
  }

  /** Ends the work under way. The next call starts Python again. */
  stop() {
    this.#end(new Failure("stopped"));
  }
}

/** The Python that the page's calculators and exercises share. */
export const python = new Python();
