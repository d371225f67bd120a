// What the data page and the report page both offer: keeping, saving and forgetting the study.
import { onAction, one, showOnly } from "../dom.js";
import { decoded } from "../letters.js";
import { download } from "../saving.js";

/**
 * Drives the parts of `parts/study.html`.
 * @param {HTMLElement} page @param {import("../workbench/asking.js").Shared} shared @param {AbortSignal} signal
 */
export function offerKeeping(page, { openStudy, python }, signal) {
  const keepBox = /** @type {HTMLInputElement} */ (one(page, "[data-keep]"));
  const question = one(page, "[data-forgetting]");

  function show() {
    keepBox.checked = openStudy.isKept;
    showOnly(page, "trouble", openStudy.trouble);
  }

  function forget() {
    openStudy.forget();
    python.callIfIdle({ entry: "calculating.forget", request: {} });
  }

  openStudy.addEventListener("stored", show, { signal });
  openStudy.addEventListener("change", show, { signal });
  openStudy.addEventListener("change", () => question.toggleAttribute("hidden", true), { signal });
  keepBox.addEventListener("change", () => openStudy.keepOnDevice(keepBox.checked));
  onAction(page, {
    forget() {
      if (!openStudy.report.items.length) return forget();
      question.hidden = false;
      question.focus();
    },
    "forget-all": forget,
    "keep-all"() {
      question.hidden = true;
      one(page, "[data-action=forget]").focus();
    },
  });
  show();
}

/**
 * @param {import("../workbench/asking.js").Ask} ask the data page's Python
 * @param {HTMLElement} button has the format as its value
 * @param {(lines: string[]) => void} refuse
 */
export async function downloadExport(ask, button, refuse) {
  const file = await ask("export", { format: button.getAttribute("value") });
  if (file?.refusal) refuse(file.refusal);
  else if (file) download(file.name, new Blob([decoded(file.content)], { type: file.type }));
}
