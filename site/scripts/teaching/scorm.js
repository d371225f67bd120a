import { decoded } from "../letters.js";

const PACK = ["homework", "scorm"];

/**
 * A homework as a SCORM package, or null after a failure that the status panel is showing.
 * @param {object} source a homework file's content, with no fault
 * @param {string} lang
 * @param {typeof import("../own-script.js").SHARED} shared
 */
export async function scormPackage(source, lang, { python }) {
  try {
    const request = { source, lang };
    /** @type {string[]} */
    const assets = await python.call({ pack: PACK, entry: "scorm.needs", request });
    const file = await python.call({ pack: PACK, entry: "scorm.make", request, assets });
    return new Blob([decoded(file)], { type: "application/zip" });
  } catch {
    return null;
  }
}
