// Progress as a file, to carry to another device.
import { FORMAT, isRecord, parsed, read, VERSION } from "./saved.js";

export const MOST_BYTES = 5_000_000;

/**
 * The work in a file, or why it cannot be opened.
 * @param {Uint8Array | null} bytes @param {import("./catalogue.js").Catalogue} catalogue
 * @returns {import("./saved.js").Work | "unread" | "huge" | "foreign" | "damaged" | "newer"}
 */
export function workIn(bytes, catalogue) {
  if (!bytes) return "unread";
  if (bytes.length > MOST_BYTES) return "huge";
  const text = new TextDecoder().decode(bytes);
  const saved = parsed(text);
  // Versions 1 and 2 do not name their format.
  const isOlder = [1, 2].includes(saved?.version) && !saved.format && isRecord(saved.exercises);
  if (saved?.format !== FORMAT && !isOlder) {
    return !saved && text.includes(`"${FORMAT}"`) ? "damaged" : "foreign";
  }
  if (saved.version > VERSION) return "newer";
  const { work, isWhole } = read(saved, catalogue);
  return isWhole && !text.includes("\ufffd") ? work : "damaged";
}
