import { chooser } from "./chooser.js";
import { framed } from "./framed.js";
import { mount } from "./mounting.js";
import { offline } from "./offline.js";
import { ownScripts } from "./own-script.js";
import { PAGE_SCRIPTS } from "./page-scripts.js";
import { isEmbedded } from "./place.js";
import { importWhenIdle } from "./python/ahead.js";
import { route } from "./router/index.js";
import { sitePages } from "./router/site-pages.js";

const choice = /** @type {HTMLElement | null} */ (document.querySelector("main.chooser"));
if (choice) chooser(choice);
else {
  const mountPage = (/** @type {AbortSignal} */ signal) =>
    mount({ ...PAGE_SCRIPTS, offline, ...ownScripts() }, signal);
  route(sitePages(), mountPage, { isOnStage: true });
  importWhenIdle();
  if (isEmbedded()) framed();
}
