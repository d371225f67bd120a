// Keeps a study for as long as the tab is open. A file too large for the tab's own storage goes to
// the browser's database, sealed with a key that only the tab holds.
import { createStore, del, delMany, get, keys, set } from "idb-keyval";
import { asBytes, asLetters } from "../letters.js";
import { recordOf, storageKey, studyIn } from "./record.js";

/** @typedef {{id: string, secret: string}} Seal */

const MOST_BYTES_IN_TAB = 2_000_000;
const SEALED_FOR_MS = 7 * 24 * 3600 * 1000;
const database = () => createStore("pyepi-sealed", "files");
const contentKey = () => `${storageKey()} content`;

/** The file that is stored. @type {{content: Uint8Array, seal: Seal | null} | null} */
let stored = null;

/** @param {"encrypt" | "decrypt"} way @param {string} secret @param {any} bytes */
async function cipher(way, secret, bytes) {
  const key = await crypto.subtle.importKey("raw", asBytes(secret), "AES-GCM", false, [way]);
  // A key seals one file only, so the same starting vector is never used twice with it.
  return new Uint8Array(
    await crypto.subtle[way]({ name: "AES-GCM", iv: new Uint8Array(12) }, key, bytes),
  );
}

/** @param {Uint8Array} content @returns {Promise<Seal>} */
async function sealed(content) {
  const [store, now] = [database(), Date.now()];
  const isOrphan = (/** @type {IDBValidKey} */ id) => now - parseFloat(String(id)) > SEALED_FOR_MS;
  await delMany((await keys(store)).filter(isOrphan), store);
  const secret = asLetters(crypto.getRandomValues(new Uint8Array(32)));
  const id = `${now} ${Math.random()}`;
  await set(id, await cipher("encrypt", secret, content), store);
  return { id, secret };
}

/** @param {Uint8Array} content @returns {boolean} whether the tab had room */
function fitsInTab(content) {
  if (content.length > MOST_BYTES_IN_TAB) return false;
  try {
    sessionStorage.setItem(contentKey(), asLetters(content));
    return true;
  } catch {
    return false;
  }
}

function storedText() {
  try {
    return sessionStorage.getItem(storageKey());
  } catch {
    return null;
  }
}

export const inTab = {
  /** @returns {Promise<{study: import("./record.js").Study, hasDeviceFailed?: boolean} | null>} */
  async read() {
    const text = storedText();
    if (text === null) return null;
    const record = JSON.parse(text);
    const { seal } = record;
    const study = await studyIn(record, async () => {
      if (seal) return cipher("decrypt", seal.secret, await get(seal.id, database()));
      const letters = sessionStorage.getItem(contentKey());
      return letters !== null && asBytes(letters);
    });
    stored = { content: study.content, seal };
    return { study, hasDeviceFailed: record.hasDeviceFailed };
  },

  /** @param {import("./record.js").Study} whole @param {{hasDeviceFailed: boolean}} extra */
  async write({ content, ...study }, extra) {
    if (stored?.content !== content) {
      await this.erase();
      stored = { content, seal: fitsInTab(content) ? null : await sealed(content) };
    }
    sessionStorage.setItem(
      storageKey(),
      JSON.stringify({ ...recordOf(study), seal: stored.seal, ...extra }),
    );
  },

  async erase() {
    const seal = stored?.seal;
    stored = null;
    sessionStorage.removeItem(storageKey());
    sessionStorage.removeItem(contentKey());
    if (seal) await del(seal.id, database());
  },
};
