import { onAction, showOnly } from "../dom.js";
import { download } from "../saving.js";
import { onFile, readUpTo } from "../widgets/receiving-files.js";
import { MOST_BYTES, workIn } from "./file.js";

/**
 * Saving progress to a file, opening one, and erasing it all.
 * @param {HTMLElement} panel @param {import("./progress.js").Progress} progress
 */
export function keeping(panel, progress) {
  const tell = (/** @type {string} */ outcome) => showOnly(panel, "outcome", outcome);
  onAction(panel, {
    save({ dataset }) {
      const content = new Blob([progress.asText()], { type: "application/json" });
      tell(progress.isEmpty ? "empty" : "saved");
      if (!progress.isEmpty) download(`${dataset.fileName}.json`, content);
    },
    forget({ dataset }) {
      if (!confirm(dataset.confirm)) return;
      progress.clear();
      tell("");
    },
  });
  onFile(panel, async (file) => {
    tell("");
    const work = workIn(await readUpTo(file, MOST_BYTES), progress.catalogue);
    tell(typeof work === "string" ? work : progress.merge(work));
  });
}
