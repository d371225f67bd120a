import { all, onAction, one, showOnly } from "../dom.js";
import { pageLanguage } from "../place.js";
import { download, fileName } from "../saving.js";
import { emptyHomework } from "../teaching/draft.js";
import { onFile, readUpTo } from "../widgets/receiving-files.js";
import { wording } from "./texts.js";

/** What the homework's files are called, with no extension. @param {import("./desk.js").Desk} desk */
export const nameOf = ({ source, page }) =>
  fileName(wording(source.title, source)) ||
  fileName(wording(source.exercises[0]?.title, source)) ||
  (page.dataset.fileName ?? "");

/**
 * Saving the draft, opening a file, and starting again. Work is never erased without a question.
 * @param {import("./desk.js").Desk} desk
 * @param {() => void} onReplaced
 */
export function filing(desk, onReplaced) {
  const { page } = desk;
  /** The file that waits for an answer. @type {import("./desk.js").Source} */
  let opened;

  function hasWork() {
    const { exercises, title, teacher, instructions } = desk.source;
    return exercises.length || title || teacher || instructions;
  }

  /** @param {string} notice or "" for none */
  function say(notice) {
    showOnly(page, "filing", notice);
    one(page, notice ? `[data-filing=${notice}]` : "[data-action=choose-file]").focus();
  }

  /** @param {import("./desk.js").Source} source */
  function replace(source) {
    if (desk.replace(source)) onReplaced();
    say("");
  }

  onFile(page, async (file) => {
    const content = await readUpTo(file, Number(page.dataset.mostBytes));
    const cause = one(page, "[data-cause]");
    const reply = content
      ? await desk.ask("desk.opened", {}, { files: [["homework", content]] })
      : { refusal: cause.dataset.unread };
    for (const name of all(page, "[data-file]")) name.textContent = file.name;
    cause.textContent = reply.refusal ?? "";
    opened = reply.source;
    if (reply.refusal) say("refused");
    else if (hasWork()) say("opening");
    else replace(opened);
  });

  const erase = () => replace(emptyHomework(pageLanguage()));
  desk.on("change", () => {
    for (const told of all(page, "[data-filing=refused], [data-filing=merged]")) told.hidden = true;
  });
  onAction(page, {
    async save(button) {
      const name = nameOf(desk);
      const text = await desk.ask("desk.saved", { source: desk.source }, { button });
      download(`${name}.toml`, new Blob([text], { type: "application/toml" }));
    },
    async merge(button) {
      const before = JSON.stringify(desk.source.exercises);
      const request = { source: desk.source, other: opened };
      const { exercises, told } = await desk.ask("desk.merged", request, { button });
      if (before !== JSON.stringify(desk.source.exercises)) return button.click();
      if (!desk.change((source) => Object.assign(source, { exercises }))) return;
      one(page, "[data-filing=merged]").textContent = told;
      say("merged");
    },
    replace: () => replace(opened),
    "start-again": () => (hasWork() ? say("erasing") : erase()),
    erase,
    keep: () => say(""),
  });
}
