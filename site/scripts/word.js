import { decoded } from "./letters.js";
import { pageLanguage } from "./place.js";
import { python } from "./python/client.js";
import { download } from "./saving.js";
import { forPython } from "./study/record.js";

const TYPE = "application/vnd.openxmlformats-officedocument.wordprocessingml.document";

/**
 * Downloads a study's report. The status panel tells of progress, and of any failure.
 * @param {import("./study/record.js").Study} study
 * @param {string} name of the file, with no extension
 * @param {HTMLElement} button waits meanwhile
 * @returns {Promise<boolean>} false if Python failed
 */
export async function downloadWord(study, name, button) {
  if (button.hasAttribute("aria-disabled")) return true;
  button.setAttribute("aria-disabled", "true");
  const { files, ...given } = forPython(study);
  const request = { ...given, lang: pageLanguage() };
  const job = { pack: ["report", "word"], entry: "word.document", request, files };
  const file = await python.call(job).catch(() => null);
  button.removeAttribute("aria-disabled");
  if (file) download(`${name}.docx`, new Blob([decoded(file)], { type: TYPE }));
  return Boolean(file);
}
