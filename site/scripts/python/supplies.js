import { place } from "../place.js";
import { downloadOf, fetchAsset, manifest } from "./assets.js";

/** The packs that hold the words of `packs` in a language. @param {string[]} packs @param {string} lang */
export const wordsOf = (packs, lang) =>
  packs.map((pack) => `${pack}.${lang}`).filter((name) => name in manifest);

/** The single file has one pack for all its pages. @param {string | string[] | undefined} pack */
export const packsFor = (pack) => (pack && place.isSingleFile ? ["all"] : [pack ?? []].flat());

/** The files that a Python is waiting for, with one measure of progress. */
export class Supplies {
  /** @type {Set<import("./download.js").Download>} */
  #awaited = new Set();
  #onBytes;

  /** @param {() => void} onBytes */
  constructor(onBytes) {
    this.#onBytes = onBytes;
  }

  get progress() {
    const awaited = [...this.#awaited];
    const bytesLeft = awaited.reduce((sum, { left }) => sum + left, 0);
    const total = awaited.reduce((sum, { bytes }) => sum + bytes.length, 0);
    return { bytesLeft, fraction: total ? 1 - bytesLeft / total : 0 };
  }

  /** @param {string[]} names */
  lack(names) {
    return names.some((name) => downloadOf(name).left > 0);
  }

  /** Fetches them all at once. @param {string[]} names */
  async fetch(names) {
    const lacking = names.map(downloadOf).filter(({ left }) => left > 0);
    for (const download of lacking) this.#awaited.add(download);
    try {
      await Promise.all(names.map((name) => fetchAsset(name, this.#onBytes)));
    } catch (error) {
      for (const download of lacking) this.#awaited.delete(download);
      throw error;
    }
    if (!this.progress.bytesLeft) this.#awaited.clear();
  }
}
