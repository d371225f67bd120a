import { one } from "../dom.js";

/**
 * Fills the window with a picture, and the screen too where that is allowed: an iPhone cannot.
 * @param {HTMLDialogElement} dialog
 * @param {string} picture its address
 * @param {HTMLElement} opener takes the focus back, as Safari gives none to a clicked button
 */
export function project(dialog, picture, opener) {
  // A dialog itself may not go full screen.
  const stage = one(dialog, "div");
  one(stage, "img").setAttribute("src", picture);
  one(stage, "button").onclick = () => dialog.close();
  stage.onfullscreenchange = () => {
    if (!document.fullscreenElement) dialog.close();
  };
  dialog.onclose = async () => {
    if (document.fullscreenElement) await document.exitFullscreen();
    opener.focus();
  };
  dialog.showModal();
  if (document.fullscreenEnabled) stage.requestFullscreen().catch(() => {});
}
