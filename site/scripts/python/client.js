import build from "pyepi:build";
import { pageLanguage } from "../place.js";
import { downloadOf } from "./assets.js";
import { asFailure, Failure } from "./failure.js";
import { packsFor, Supplies, wordsOf } from "./supplies.js";
import { Thread } from "./thread.js";

const START_MS = 45_000;
const RESTART_MS = 1000;
const IMPORT_MS = 4000;
const PING_MS = 3000;
/** The failures that leave Python running, so that it need not start again. */
const HARMLESS = ["fault", "network", "stalled", "missing", "damaged"];

/**
 * A call to `pyepi._browser.<entry>`, after the modules of `pack`, one or several, are in place.
 * @typedef {{pack?: string | string[], entry: string, request: object,
 *   files?: [string, Uint8Array][], assets?: string[]}} Job `assets` of the site go as files too
 *
 * @typedef {object} Options
 * @property {number} [retries] how often to start afresh if Python dies on the job
 * @property {AbortSignal} [signal] aborts once nobody wants the answer
 * @property {(part: any) => void} [onEarly] hears what Python can tell before its reply
 *
 * "loading" is for Python's own files, and "fetching" for those that a running Python lacks.
 * @typedef {{phase: "idle" | "loading" | "starting" | "fetching" | "working" | "ready" | "failed",
 *   fraction?: number, bytesLeft?: number, failure?: Failure}} State
 */

/** A worker that the system has killed says nothing. @param {Thread} thread */
function askForSignOfLife(thread) {
  const timer = setTimeout(() => thread.end(new Failure("crashed")), PING_MS);
  const alive = () => clearTimeout(timer);
  thread.ask("ping").then(alive, alive);
}

/** Python in a worker, started when first needed and again if it dies. Emits "change". */
export class Python extends EventTarget {
  /** @type {State} */
  state = { phase: "idle" };
  /** @type {{thread: Thread, started: Promise<unknown>, hasBeenCalled: boolean} | null} */
  #session = null;
  /** @type {Promise<unknown>} */
  #queue = Promise.resolve();
  /** Each job that has not ended, the running one first. @type {Set<Options>} */
  #jobs = new Set();
  #runningSince = 0;
  /** The longest that this worker took to read data, which a restart would do again. */
  #readingMs = 0;
  #abandonTimer = 0;
  #supplies = new Supplies(() => {
    const { phase } = this.state;
    if (phase === "loading" || phase === "fetching") this.#reportBytes(phase);
  });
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
    const { dataset } = document.documentElement;
    const isLoading = ["loading", "starting", "fetching"].includes(state.phase);
    const hasFailed = state.failure && !["fault", "stopped"].includes(state.failure.reason);
    if (state.phase === "idle") delete dataset.python;
    else dataset.python = isLoading ? "loading" : hasFailed ? "failed" : "ready";
    this.dispatchEvent(new Event("change"));
  }

  /** @param {"loading" | "fetching"} phase */
  #reportBytes(phase) {
    this.report({ phase, ...this.#supplies.progress });
  }

  /** A failure is not shown on another page than its own. */
  dismissFailure() {
    if (this.state.phase !== "failed") return;
    this.report({ phase: this.#session?.thread.ending === null ? "ready" : "idle" });
  }

  /** Fetches what a running Python lacks. @param {string[]} names */
  async #need(names) {
    if (!this.#supplies.lack(names)) return;
    const { phase } = this.state;
    const fetching = this.#supplies.fetch(names);
    this.#reportBytes("fetching");
    await fetching.finally(() => this.state.phase === "fetching" && this.report({ phase }));
  }

  #openThread() {
    /** @type {import("./channel.js").Offers} */
    const offers = {
      piece: async (name, from) => {
        if (this.#session?.hasBeenCalled) await this.#need([name]);
        return downloadOf(name).piece(from);
      },
      file: (name) => this.#need([name]).then(() => downloadOf(name).piece(0)),
      need: (names) => this.#need(names),
      words: (pack, lang) => {
        const packs = this.#packs(pack, lang);
        return this.#need(packs).then(() => packs);
      },
      progress: (fraction) => this.report({ phase: "working", fraction }),
      early: (part) => {
        this.#readingMs = Math.max(this.#readingMs, performance.now() - this.#runningSince);
        const [running] = this.#jobs;
        if (!running?.signal?.aborted) running?.onEarly?.(part);
      },
    };
    return new Thread({ ...offers, ...this.#offers }, this.#isolated);
  }

  /** @param {Thread} thread @param {string[]} packs */
  async #start(thread, packs) {
    const fetching = this.#supplies.fetch(["worker.js", "python.wasm", this.#base, ...packs]);
    this.#reportBytes("loading");
    const starting = this.#lock().then((lock) => thread.ask("start", this.#base, lock));
    await Promise.race([fetching, starting.then(() => fetching)]);
    this.report({ phase: "starting" });
    const timer = setTimeout(() => thread.end(new Failure("stalled")), START_MS);
    await starting.finally(() => clearTimeout(timer));
  }

  /** The packs of a job, with their words. @param {Job["pack"]} pack */
  #packs(pack, lang = pageLanguage()) {
    return [...packsFor(pack, lang), ...wordsOf([this.#base], lang)];
  }

  /** Starts Python and fetches a pack ahead of a call, which reports any failure. */
  prepare(/** @type {Job["pack"]} */ pack) {
    if (!("WebAssembly" in self && "DecompressionStream" in self)) return null;
    if (this.#session?.thread.ending === null) {
      this.#supplies.fetch(this.#packs(pack)).catch(() => {});
      return this.#session;
    }
    const thread = this.#openThread();
    const started = this.#start(thread, this.#packs(pack));
    started.catch((error) => thread.end(asFailure(error, "crashed")));
    this.#readingMs = 0;
    this.#session = { thread, started, hasBeenCalled: false };
    return this.#session;
  }

  /** @param {Job} job @returns {Promise<any>} */
  async #attempt(job) {
    const packs = this.#packs(job.pack);
    const session = this.prepare(job.pack);
    if (!session) throw new Failure("unsupported");
    const { thread, started, hasBeenCalled } = session;
    await started;
    session.hasBeenCalled = true;
    const { assets = [], files = [] } = job;
    await this.#need([...packs, ...assets]);
    const sent = [...files, ...assets.map((name) => [name, downloadOf(name).bytes])];
    const work = () => this.report({ phase: "working" });
    if (hasBeenCalled) {
      work();
      askForSignOfLife(thread);
    }
    // The first call imports its modules, which is part of starting.
    const timer = hasBeenCalled ? 0 : setTimeout(work, IMPORT_MS);
    this.#runningSince = performance.now();
    return thread.ask("call", { ...job, packs, files: sent }).finally(() => clearTimeout(timer));
  }

  /** @param {Job} job @param {Options} turn @returns {Promise<any>} */
  async #run(job, turn, retries = turn.retries ?? 1) {
    try {
      const result = await this.#attempt(job);
      this.report({ phase: "ready" });
      return result;
    } catch (error) {
      const failure = asFailure(error, "crashed");
      if (!HARMLESS.includes(failure.reason)) this.#session?.thread.end(failure);
      if (failure.reason === "crashed" && retries && !turn.signal?.aborted)
        return this.#run(job, turn, retries - 1);
      this.report({ phase: "failed", failure });
      if (turn.signal?.aborted && !failure.isFromNetwork) this.dismissFailure();
      throw failure;
    }
  }

  /** A fit that nobody wants is not worth more of a wait than starting Python again. */
  #abandonUnwantedWork() {
    this.#abandonTimer ||= setTimeout(() => {
      this.#abandonTimer = 0;
      const [running, ...waiting] = this.#jobs;
      const { phase, fraction } = this.state;
      if (!waiting.some(({ signal }) => !signal?.aborted)) return;
      if (running.signal?.aborted && phase === "working" && fraction !== undefined) this.stop();
      else this.#abandonUnwantedWork();
    }, RESTART_MS + this.#readingMs);
  }

  /**
   * Jobs run one at a time. A rejection is a `Failure`, which the status panel is showing.
   * @param {Job} job
   * @param {Options} options
   * @returns {Promise<any>}
   */
  call(job, options = {}) {
    const turn = { ...options };
    this.#jobs.add(turn);
    if (this.#jobs.size > 1) this.#abandonUnwantedWork();
    const result = this.#queue.then(async () => {
      try {
        if (turn.signal?.aborted || !this.#jobs.has(turn)) throw new Failure("stopped");
        return await this.#run(job, turn);
      } finally {
        this.#jobs.delete(turn);
        if (this.#jobs.size < 2) this.#stopTiming();
      }
    });
    this.#queue = result.catch(() => {});
    return result;
  }

  /**
   * A short job whose files are at hand. The state does not tell of it, and it starts no Python.
   * @param {Job} job
   * @returns {Promise<any>} nothing if it fails, or if another job is waiting
   */
  callIfIdle(job) {
    const result = this.#queue.then(() => {
      const thread = this.#session?.thread;
      if (thread?.ending !== null || this.#jobs.size) return;
      askForSignOfLife(thread);
      return thread.ask("call", { ...job, packs: packsFor(job.pack, pageLanguage()) });
    });
    this.#queue = result.catch(() => {});
    return this.#queue;
  }

  #stopTiming() {
    clearTimeout(this.#abandonTimer);
    this.#abandonTimer = 0;
  }

  /** Ends the work under way. The next call starts Python again. */
  stop() {
    this.#session?.thread.end(new Failure("stopped"));
  }

  /** Ends the work under way, and drops the jobs that wait for it. */
  cancel() {
    // With no signal, the running job's failure is shown even if an edit has outdated it.
    const [running] = this.#jobs;
    if (running) running.signal = undefined;
    this.#jobs.clear();
    this.stop();
  }
}

/** The Python that calculators and exercises share, for the whole visit. */
export const python = new Python();
