import { all } from "../dom.js";

/** The keys that have no letter, with those that presentation remotes send. @type {Record<string, string>} */
const MOVES = {
  ArrowRight: "forward",
  ArrowDown: "forward",
  PageDown: "forward",
  " ": "forward",
  ArrowLeft: "back",
  ArrowUp: "back",
  PageUp: "back",
  Home: "restart",
};

/**
 * The action that a key asks for, unless the key belongs to what has the focus.
 * @param {KeyboardEvent} press @param {HTMLElement} view
 */
export function actionOf({ key, target, ctrlKey, metaKey, altKey, shiftKey, isComposing }, view) {
  if (ctrlKey || metaKey || altKey || isComposing || !(target instanceof Element)) return null;
  if (key === "Escape") return "escape";
  if (target.matches("input, textarea, select")) {
    // A presenter's remote sends Page Up and Page Down, which a one-line box does not need.
    if (!target.matches("input")) return null;
    if (key === "Enter") return "edit";
    return key.startsWith("Page") ? MOVES[key] : null;
  }
  if (key === " " && target.matches("button, summary")) return null;
  if (key === " " && shiftKey) return "back";
  if (key.startsWith("Arrow") && target.matches(".scroll, .inputs *")) return null;
  const button = all(view, "[aria-keyshortcuts]:not([hidden])").find(
    (each) => each.getAttribute("aria-keyshortcuts") === key.toUpperCase(),
  );
  return MOVES[key] ?? button?.dataset.action ?? null;
}
