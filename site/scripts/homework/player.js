// The one page of a SCORM package. It carries Python and its homework, and none of the site's pages.
import { all, fromTemplate, one, showOnly } from "../dom.js";
import { place } from "../place.js";
import { python } from "../python/client.js";
import { showStatus } from "../python/status.js";
import { HomeworkPage } from "./page.js";
import { Platform } from "./platform.js";

/** @param {HomeworkPage} page @param {Platform} platform */
async function workOn(page, platform) {
  const { element, handingIn } = page;
  const { mode, student, name } = platform;
  platform.onSave = () => {
    showOnly(element, "platform", platform.hasTaken ? mode : "refused");
    one(element, "[data-shortened]").textContent = platform.shortened;
  };
  platform.onSave();
  handingIn.element.hidden = mode !== "normal";
  handingIn.complete = () => platform.complete(handingIn.sheet?.standing);
  // A preview with the student's own numbers would give their answers away.
  const standing = await page.work(mode === "browse" ? "0" : student, platform, name || student);
  one(element, "[data-lost]").hidden = standing?.platform.isWhole !== false;
  const tasks = standing?.platform.isWhole && mode === "normal" ? all(element, "[data-task]") : [];
  tasks
    .slice(1)
    .find(({ dataset }) => dataset.task === platform.place)
    ?.scrollIntoView();
}

async function start() {
  const { lang, source } = JSON.parse(one(document, "#homework").textContent ?? "");
  const platform = Platform.connect();
  place.isSingleFile = true;
  document.documentElement.lang = lang;
  document.documentElement.classList.add("scripted");
  one(document, "#page").replaceChildren(fromTemplate(document, lang));
  const element = one(document, ".homework");
  const page = new HomeworkPage(element, new AbortController().signal, { python, showStatus });
  showOnly(element, "platform", platform?.mode ?? "none");
  page.view(platform ? "waiting" : "naming");
  const shown = platform?.mode === "browse" ? { ...source, solutions: false } : source;
  if (!(await page.open({ source: JSON.stringify(shown) }))) page.view("opening");
  else await (platform ? workOn(page, platform) : page.welcome());
}

start();
