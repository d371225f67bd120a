import { place } from "../place.js";
import { downloadOf, fetchAsset, manifest } from "./assets.js";

/** The packs that hold the words of `packs` in a language. @param {string[]} packs @param {string} lang */
export const wordsOf = (packs, lang) =>
  packs.map((pack) => `${pack}.${lang}`).filter((name) => name in manifest);

const isLacking = (/** @type {string} */ name) => downloadOf(name).left > 0;

function isSavedOffline() {
  try {
    return Boolean(navigator.serviceWorker.controller);
  } catch {
    // A sandbox, or a page on plain http, has no service worker.
    return false;
  }
}

/**
 * What brings the modules of `pack`, and their words. The pack "all" stands in where it is at hand.
 * A pack that is kept apart from it goes on top of it, or of its own base if that is named too.
 * @param {string | string[] | undefined} pack
 * @param {string} lang
 */
export function packsFor(pack, lang) {
  const withWords = (/** @type {string[]} */ packs) => [...packs, ...wordsOf(packs, lang)];
  const names = [pack ?? []].flat();
  const apart = names.filter((name) => manifest[name]?.isApart);
  const [own, all] = [withWords(names.filter((name) => !apart.includes(name))), withWords(["all"])];
  const takesAll =
    apart.some((name) => !names.includes(`${name}-base`)) ||
    (place.isSingleFile
      ? own.length
      : own.some(isLacking) && (isSavedOffline() || !all.some(isLacking)));
  return [...(takesAll ? all : own), ...withWords(apart)];
}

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
    return names.some(isLacking);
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
