// The SCORM 1.2 run-time: a learning platform as the place where work is kept.
import { MemoryStore } from "./store.js";

/**
 * @typedef {object} Api
 * @property {(nothing: "") => unknown} LMSInitialize
 * @property {(nothing: "") => unknown} LMSCommit
 * @property {(nothing: "") => unknown} LMSFinish
 * @property {(name: string) => unknown} LMSGetValue
 * @property {(name: string, value: string) => unknown} LMSSetValue
 */

const STATUS = "cmi.core.lesson_status";
const ENDED = ["completed", "passed", "failed"];
const LONGEST_SESSION = 9999 * 3600;

/** @param {any} start a window @returns {Api | null} */
function apiAbove(start) {
  for (let frame = start; frame; frame = frame.parent === frame ? null : frame.parent) {
    try {
      if (typeof frame.API?.LMSInitialize === "function") return frame.API;
    } catch {
      // A frame of another origin cannot be read, but one above it may be.
    }
  }
  return null;
}

/** Platforms answer "true", or true. @param {() => unknown} call */
function succeeds(call) {
  try {
    return String(call()) === "true";
  } catch {
    return false;
  }
}

/** As HHHH:MM:SS. @param {number} milliseconds */
function timeSpan(milliseconds) {
  const seconds = Math.min(Math.round(milliseconds / 1000), LONGEST_SESSION);
  return [seconds / 3600, (seconds / 60) % 60, seconds % 60]
    .map((part) => String(Math.floor(part)).padStart(2, "0"))
    .join(":");
}

export class Platform extends MemoryStore {
  onSave = () => {};
  /** What to say if there was no room for all the answers. */
  shortened = "";
  #api;
  #start = performance.now();
  #isLeft = false;
  /** What has to be sent again with each commit, in case the last one failed. */
  #values = new Map();

  /** Starts a session, if there is a platform and it is willing. */
  static connect() {
    const api = apiAbove(window) ?? apiAbove(window.opener) ?? apiAbove(window.top?.opener);
    // One that was started before a reload refuses to start again, and still answers.
    const isStarted = () => Boolean(api?.LMSGetValue("cmi.core.student_id"));
    const starts = api && succeeds(() => api.LMSInitialize(""));
    return api && (starts || succeeds(isStarted)) ? new Platform(api) : null;
  }

  /** @param {Api} api */
  constructor(api) {
    super();
    this.#api = api;
    const mode = this.#get("cmi.core.lesson_mode");
    const isBrowsing = mode === "browse" || this.#get("cmi.core.credit") === "no-credit";
    /** @type {"normal" | "review" | "browse"} */
    this.mode = mode === "review" ? mode : isBrowsing ? "browse" : "normal";
    this.isReadOnly = this.mode === "review";
    this.name = this.#get("cmi.core.student_name");
    this.student = this.#get("cmi.core.student_id") || this.name || "0";
    this.place = this.#get("cmi.core.lesson_location");
    this.suspended = this.mode === "browse" ? "" : this.#get("cmi.suspend_data");
    const hasEnded = ENDED.includes(this.#get(STATUS));
    // Set now, since a phone may close the page with no notice.
    this.hasTaken = this.#commit(hasEnded ? {} : { [STATUS]: "incomplete" });
    addEventListener("pagehide", () => this.#leave());
    document.addEventListener("visibilitychange", () => document.hidden && this.#commit({}));
  }

  /** @param {string} name */
  #get(name) {
    try {
      return String(this.#api.LMSGetValue(name) ?? "");
    } catch {
      return "";
    }
  }

  /** @param {Record<string, string>} changes @returns {boolean} whether all was taken */
  #commit(changes) {
    if (this.mode !== "normal") return true;
    if (this.#isLeft) return false;
    const time = timeSpan(performance.now() - this.#start);
    const all = { ...changes, "cmi.core.exit": "suspend", "cmi.core.session_time": time };
    for (const [name, value] of Object.entries(all)) this.#values.set(name, value);
    const taken = [...this.#values].map(([name, value]) =>
      succeeds(() => this.#api.LMSSetValue(name, value)),
    );
    return succeeds(() => this.#api.LMSCommit("")) && taken.every(Boolean);
  }

  #leave() {
    if (this.#isLeft) return;
    this.#commit({});
    this.#isLeft = true;
    succeeds(() => this.#api.LMSFinish(""));
  }

  load() {
    const work = this.work ? super.load() : { suspended: this.suspended };
    return { ...work, onPlatform: true };
  }

  /** @param {any} standing @param {string} exercise */
  save(standing, exercise) {
    super.save(standing, exercise);
    const { score, suspended, isDone, shortened } = standing.platform;
    this.shortened = this.mode === "normal" ? shortened : "";
    this.hasTaken = this.#commit({
      "cmi.suspend_data": suspended,
      "cmi.core.score.min": "0",
      "cmi.core.score.max": "100",
      "cmi.core.score.raw": score,
      "cmi.core.lesson_location": exercise,
      ...(isDone ? { [STATUS]: "completed" } : {}),
    });
    this.onSave();
  }

  /** @param {any} standing @returns {boolean} whether the platform took it */
  complete(standing) {
    this.save({ ...standing, platform: { ...standing.platform, isDone: true } }, "");
    return this.hasTaken;
  }
}
