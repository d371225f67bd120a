// The bundle of the lessons and their formula sheets.
import { all, onAction } from "../dom.js";
import { followReading } from "./outline.js";
import { slide } from "./slider.js";

/**
 * @param {HTMLElement} page
 * @param {AbortSignal} signal
 * @param {typeof import("../own-script.js").SHARED} shared
 */
export function lesson(page, signal, { visits }) {
  const { kept } = visits.current;
  for (const picture of all(page, "[data-slider]")) slide(picture, kept);
  followReading(page, signal);
  onAction(page, { print: () => print() });
}
