import { all } from "./dom.js";

/** The first of `codes` that the browser prefers, if any. @param {string[]} codes */
export function preferredLanguage(codes) {
  return navigator.languages.map((tag) => tag.split("-")[0]).find((code) => codes.includes(code));
}

/** The site's root goes on to the visitor's language. @param {HTMLElement} page */
export function chooser(page) {
  const code = preferredLanguage(all(page, "a[hreflang]").map((link) => link.lang));
  if (code) location.replace(`${code}/`);
}
