// Keeps a study on the device, for every tab. A mark in localStorage says that there is one, so
// that other visitors never open the database, and tells other tabs of each change.
import { createStore, delMany, get, setMany } from "idb-keyval";
import { recordOf, storageKey, studyIn } from "./record.js";

const database = () => createStore("pyepi-study", "kept");
const contentKey = () => `${storageKey()} content`;

/** The file that is stored. @type {Uint8Array | null} */
let stored = null;

export const onDevice = {
  isUsed() {
    try {
      return localStorage.getItem(storageKey()) !== null;
    } catch {
      return false;
    }
  },

  /** @returns {Promise<import("./record.js").Study | null>} */
  async read() {
    if (!this.isUsed()) return null;
    const store = database();
    const study = await studyIn(await get(storageKey(), store), () => get(contentKey(), store));
    stored = study.content;
    return study;
  },

  /** @param {import("./record.js").Study} whole */
  async write({ content, ...study }) {
    /** @type {[string, unknown][]} */
    const entries = [[storageKey(), recordOf(study)]];
    if (stored !== content) entries.push([contentKey(), content]);
    const isFirst = !this.isUsed();
    // The mark comes first, so that nothing is ever kept that could not be found and erased.
    if (isFirst) localStorage.setItem(storageKey(), "");
    try {
      await setMany(entries, database());
    } catch (error) {
      if (isFirst) localStorage.removeItem(storageKey());
      throw error;
    }
    stored = content;
    localStorage.setItem(storageKey(), String(Math.random()));
  },

  async erase() {
    stored = null;
    if (!this.isUsed()) return;
    try {
      await delMany([storageKey(), contentKey()], database());
    } finally {
      localStorage.removeItem(storageKey());
    }
  },

  /** @param {() => void} listener hears when another tab changes or forgets the study */
  watch(listener) {
    addEventListener("storage", ({ key, newValue }) => {
      if (key !== storageKey() || newValue === "") return;
      stored = null;
      listener();
    });
  },
};
