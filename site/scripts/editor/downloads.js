import build from "pyepi:build";
import { onAction, one } from "../dom.js";
import { fetchWatched } from "../fetching.js";
import { pageLanguage, siteAddress } from "../place.js";
import { keepOffline, loadAsset, manifest } from "../python/assets.js";
import { Failure } from "../python/failure.js";
import { words } from "./words.js";

/** Pyodide's list of packages, each at its address in the site or else at the package source. */
export async function packageList() {
  const lock = JSON.parse(new TextDecoder().decode(await loadAsset("lock.json")));
  for (const entry of Object.values(lock.packages)) {
    const own = manifest[entry.file_name];
    entry.file_name = own ? siteAddress(own.url) : build.packageSource + entry.file_name;
  }
  return lock;
}

/** `numpy`, for its wheel or for its page in an index. @param {URL} url */
function nameIn({ pathname, host }) {
  const last = pathname.split("/").findLast(Boolean) ?? host;
  return (last.includes(".whl") ? last.split("-")[0] : last).slice(0, 80);
}

/** Through `fetch`, as a page on plain http has no `crypto.subtle`. */
async function hasChecksum(/** @type {BlobPart} */ bytes, /** @type {string} */ integrity) {
  const address = URL.createObjectURL(new Blob([bytes]));
  return fetch(address, { integrity })
    .then(Boolean, () => false)
    .finally(() => URL.revokeObjectURL(address));
}

/** Everything that a program downloads: asked for if it is from another site, shown, checked. */
export class Downloads {
  #allowed = new Set([location.origin]);
  /** The answers of this run, given or awaited, by origin. @type {Map<string, Promise<boolean>>} */
  #answers = new Map();
  /** @type {(isAllowed: boolean) => void} */
  #answer = () => {};
  /** Bytes received of each download under way. @type {Map<URL, number>} */
  #received = new Map();
  /** Addresses that came damaged, and must not be taken from a cache again. */
  #suspect = new Set();
  #run = 0;

  /** @param {HTMLElement} page @param {import("./output.js").Output} output */
  constructor(page, output) {
    this.output = output;
    this.origins = (page.dataset.origins ?? "").split(" ").map((each) => new URL(each).origin);
    this.question = one(page, "[data-question]");
    this.panel = one(page, "[data-download]");
    this.stopButton = one(page, "[data-action=stop]");
    onAction(this.question, { allow: () => this.#answer(true), refuse: () => this.#answer(false) });
  }

  /** The run is over: its questions lapse, and its downloads are no longer shown. */
  end() {
    this.#run++;
    this.#answer(false);
    this.#answers.clear();
    this.#received.clear();
    this.#showProgress();
  }

  /** @param {URL} url @returns {Promise<boolean>} */
  #ask(url) {
    one(this.question, "p").textContent = words("question", { name: nameIn(url), host: url.host });
    this.question.hidden = false;
    this.question.focus();
    return new Promise((resolve) => {
      this.#answer = (isAllowed) => {
        this.#answer = () => {};
        if (isAllowed) this.#allowed.add(url.origin);
        this.stopButton.focus({ preventScroll: true });
        this.question.hidden = true;
        resolve(isAllowed);
      };
    });
  }

  /** One question at a time, and one for each site. @param {URL} url */
  #mayReach(url) {
    if (this.#allowed.has(url.origin)) return true;
    if (!this.#answers.has(url.origin)) {
      const [run, earlier] = [this.#run, Promise.all(this.#answers.values())];
      const answer = earlier.then(() => run === this.#run && this.#ask(url));
      this.#answers.set(url.origin, answer);
    }
    return this.#answers.get(url.origin);
  }

  #showProgress() {
    const name = [...this.#received.keys()].map(nameIn).join(", ");
    const bytes = [...this.#received.values()].reduce((sum, each) => sum + each, 0);
    const digits = { minimumFractionDigits: 1, maximumFractionDigits: 1 };
    const size = (bytes / 1e6).toLocaleString(pageLanguage(), digits);
    one(this.panel, "p").textContent = words("downloading", { name, size });
    this.panel.hidden = !this.#received.size;
  }

  /** @param {URL} url */
  async #download(url) {
    const onBytes = (/** @type {number} */ bytes) => {
      if (this.#received.has(url)) this.#received.set(url, bytes);
      this.#showProgress();
    };
    this.#received.set(url, 0);
    this.#showProgress();
    const cache = this.#suspect.has(url.href) ? "reload" : "default";
    const content = await fetchWatched(url.href, onBytes, cache).catch(() => null);
    this.#received.delete(url);
    this.#showProgress();
    return content;
  }

  /**
   * Not a Blob, which a worker from a data: address cannot read in WebKit.
   * @param {string} address
   * @param {string} [integrity]
   * @returns {Promise<{bytes: Uint8Array, type: string}>}
   */
  async fetch(address, integrity) {
    const [url, run] = [new URL(address, location.href), this.#run];
    const failure = (/** @type {string} */ reason) => {
      const parts = { name: nameIn(url), host: url.host || url.protocol };
      if (run === this.#run) this.output.note(reason, parts);
      return new Failure("network", words(reason, parts));
    };
    if (![location.origin, ...this.origins].includes(url.origin)) throw failure("barred");
    if (!(await this.#mayReach(url))) throw failure("refused");
    const content = await this.#download(url);
    if (!content) throw failure("unreachable");
    if (integrity && !(await hasChecksum(content.bytes, integrity))) {
      this.#suspect.add(url.href);
      throw failure("damaged");
    }
    keepOffline(url.href);
    return content;
  }
}
