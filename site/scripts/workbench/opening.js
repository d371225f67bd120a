import { onAction, one } from "../dom.js";
import { decoded } from "../letters.js";
import { onFile, readUpTo } from "../widgets/receiving-files.js";

/** @typedef {import("./asking.js").Study} Study */

/**
 * The ways in: a file, a pasted table, a sample. What cannot be read leaves the open study alone.
 * @param {HTMLElement} page
 * @param {import("./asking.js").Shared} shared
 * @param {import("./asking.js").Ask} ask
 * @param {(lines: string[]) => void} refuse
 * @returns {{open: (study: Study) => Promise<void>, retry: () => unknown}}
 */
export function offerWaysIn(page, { newStudy, openStudy }, ask, refuse) {
  const pasted = /** @type {HTMLTextAreaElement} */ (one(page, "[data-pasted]"));
  const lang = document.documentElement.lang;
  /** What Python failed on. @type {(() => unknown) | null} */
  let unfinished = null;

  /** @param {Study} study */
  async function open(study, { isOther = false } = {}) {
    const reply = await ask("check", {}, { study });
    unfinished = reply ? null : () => open(study, { isOther });
    if (!reply) return;
    if (reply.refusal) return refuse(reply.refusal);
    const isSavedStudy = reply.content !== null;
    const content = isSavedStudy ? decoded(reply.content) : study.content;
    pasted.value = "";
    one(page, "[data-when-pasted]").hidden = true;
    const opened = { ...study, ...reply.study, content };
    if (isSavedStudy && study.content === openStudy.current?.content)
      await openStudy.unpack(opened);
    else await (isOther || isSavedStudy ? openStudy.openOther(opened) : openStudy.replace(opened));
  }

  /** @param {string} id */
  async function openSample(id) {
    const sample = await ask("sample", { id }, { study: null });
    unfinished = sample ? null : () => openSample(id);
    if (sample) await open(newStudy(sample.name, decoded(sample.content), lang), { isOther: true });
  }

  onFile(page, async (file) => {
    const corrected = one(page, ".opening").hidden ? openStudy.withData : null;
    const content = await readUpTo(file, Number(page.dataset.mostBytes));
    one(page, "[data-unopened]").hidden = Boolean(content);
    if (!content) return;
    await open(
      { ...(corrected ?? newStudy("", content, lang)), name: file.name, content },
      { isOther: !corrected },
    );
  });
  pasted.addEventListener("input", () => {
    one(page, "[data-when-pasted]").hidden = !pasted.value.trim();
  });
  onAction(page, {
    correct: () => one(page, "[type=file]").click(),
    "open-pasted": () =>
      open(newStudy("", new TextEncoder().encode(pasted.value), lang), { isOther: true }),
    "open-sample": (button) => openSample(button.getAttribute("value") ?? ""),
  });
  return { open, retry: () => unfinished?.() };
}
