import { createStore, del, get, set } from "idb-keyval";
import { all } from "./dom.js";
import { asBytes, asLetters } from "./letters.js";
import { place, siteAddress } from "./place.js";
import { isRouted } from "./router/index.js";
import { visits } from "./router/visits.js";

/** @typedef {{details: any, files: [string, Uint8Array][]}} Parcel */

const VERSION = 1;
const MOST_BYTES_IN_TAB = 3_000_000;
const PARCELS_IN_MEMORY = 6;
/** What each visit held when it was left, the latest last. @type {Map<string, Parcel>} */
const inMemory = new Map();
/** Ends the watch for the document's end, which outlasts the page that began it. */
let watch = new AbortController();
const database = () => createStore("pyepi", "handover");

/** Drops the data that pages already left would give back. */
export function forgetParcels() {
  watch.abort();
  inMemory.clear();
  for (const recipient of /** @type {const} */ (["calculator", "python", "exercise"]))
    new Handover(recipient).take();
}

/**
 * Carries what stays out of addresses to the next page of one kind. Within a document it stays in
 * memory; to the next it goes through the tab's own storage, or, if it is too large for that and a
 * link is being followed, through the browser's database. Whatever is stored is removed when taken.
 */
export class Handover {
  #key;

  /** @param {"calculator" | "python" | "exercise"} recipient */
  constructor(recipient) {
    this.#key = `pyepi handover to ${recipient} ${place.isSingleFile ? "" : siteAddress("")}`;
  }

  /** @param {object} record @returns {boolean} whether the tab has storage, and room in it */
  #store(record) {
    try {
      sessionStorage.setItem(this.#key, JSON.stringify({ version: VERSION, ...record }));
      return true;
    } catch {
      return false;
    }
  }

  /** @param {Parcel} parcel @returns {boolean} whether it is kept */
  #leave({ details, files }) {
    const fits = files.reduce((sum, [, bytes]) => sum + bytes.length, 0) <= MOST_BYTES_IN_TAB;
    const written = () => files.map(([name, bytes]) => [name, asLetters(bytes)]);
    return fits && this.#store({ details, files: written() });
  }

  /** @param {MouseEvent} click on `link` @param {HTMLAnchorElement} link @param {Parcel} parcel */
  async sendWith(click, link, parcel) {
    const opensElsewhere = click.ctrlKey || click.metaKey || click.shiftKey || link.target;
    if (opensElsewhere || this.#leave(parcel)) return;
    click.preventDefault();
    try {
      if (this.#store({ isInDatabase: true })) await set(this.#key, parcel, database());
    } catch {
      // The next page asks for the data again.
    }
    location.assign(link.href);
  }

  /**
   * Sends a parcel on when the page is left, reloaded or opened in another language.
   * @param {() => Parcel | null} collect
   * @param {AbortSignal} signal
   */
  keep(collect, signal) {
    watch.abort();
    watch = new AbortController();
    const lasting = { signal: watch.signal };
    signal.addEventListener("abort", () => {
      const [parcel, { key }] = [collect(), visits.current];
      inMemory.delete(key);
      if (parcel) inMemory.set(key, parcel);
      for (const old of [...inMemory.keys()].slice(0, -PARCELS_IN_MEMORY)) inMemory.delete(old);
      collect = () => parcel;
    });
    const leave = () => {
      const parcel = collect();
      if (parcel) this.#leave(parcel);
    };
    addEventListener("pagehide", leave, lasting);
    // A page that Back brings back whole has no use for what it left.
    addEventListener("pageshow", ({ persisted }) => persisted && this.#takeStored(), lasting);
    for (const link of /** @type {HTMLAnchorElement[]} */ (all(document, "a[data-keeps-inputs]"))) {
      link.addEventListener("click", (click) => {
        const parcel = isRouted(link) ? null : collect();
        if (parcel) this.sendWith(click, link, parcel);
      });
    }
  }

  async #takeFromDatabase() {
    const store = database();
    const parcel = await get(this.#key, store);
    await del(this.#key, store);
    return parcel ?? null;
  }

  /** @returns {Promise<Parcel | null>} */
  async #takeStored() {
    try {
      const record = JSON.parse(sessionStorage.getItem(this.#key) ?? "{}");
      sessionStorage.removeItem(this.#key);
      if (record.version !== VERSION) return null;
      if (record.isInDatabase) return await this.#takeFromDatabase();
      /** @type {[string, string][]} */
      const files = record.files;
      return { details: record.details, files: files.map(([name, text]) => [name, asBytes(text)]) };
    } catch {
      return null;
    }
  }

  /** @returns {Promise<Parcel | null>} */
  async take() {
    const { key, view, continues = "" } = visits.current;
    const remembered = inMemory.get(view ? key : continues);
    return remembered ?? this.#takeStored();
  }
}
