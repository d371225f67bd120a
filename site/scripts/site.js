import { chooser } from "./chooser.js";
import { framed } from "./framed.js";
import { mount } from "./mounting.js";
import { offline } from "./offline.js";
import { withOwnScript } from "./own-script.js";
import { PAGE_SCRIPTS } from "./page-scripts.js";
import { isEmbedded } from "./place.js";
import { importWhenIdle } from "./python/ahead.js";
import { route } from "./router/index.js";
import { sitePages } from "./router/site-pages.js";

const choice = /** @type {HTMLElement | null} */ (document.querySelector("main.chooser"));
if (choice) chooser(choice);
else {
  const scripts = {
    ...PAGE_SCRIPTS,
    offline,
    exercises: withOwnScript,
    home: withOwnScript,
    revision: withOwnScript,
    teachers: withOwnScript,
    workbench: withOwnScript,
    report: withOwnScript,
    gradebook: withOwnScript,
    authoring: withOwnScript,
    homework: withOwnScript,
    lesson: withOwnScript,
  };
  route(sitePages(), (signal) => mount(scripts, signal), { isOnStage: true });
  importWhenIdle();
  if (isEmbedded()) framed();
}
