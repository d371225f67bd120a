import { all } from "./dom.js";
import { place, writeAddress } from "./place.js";

/** Keeps these inputs through a reload or a change of language. @param {string[][]} entries */
export function pointAt(entries) {
  const inputs = entries.length ? new URLSearchParams(entries) : null;
  writeAddress(inputs);
  for (const link of all(document, ".languages a[data-keeps-inputs]")) {
    link.setAttribute("href", place.link(link.getAttribute("href") ?? "", inputs));
  }
}
