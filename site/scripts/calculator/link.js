import { pageLanguage } from "../place.js";

/** @typedef {import("./form.js").Texts} Texts */

/**
 * `typed=fr` in a link says that its inputs were typed in French; `typed=fr:a,b`, that only
 * those were. Python then retypes them for the page's language.
 * @typedef {{lang: string, names: string[]}} Foreign
 */
export const TYPED = "typed";

/** @param {URLSearchParams} link @returns {{texts: Texts, foreign: Foreign | null}} */
export function readLink(link) {
  const texts = Object.fromEntries([...link].filter(([name]) => name !== TYPED));
  const [lang, names] = link.get(TYPED)?.split(":") ?? [];
  if (!lang || lang === pageLanguage()) return { texts, foreign: null };
  return { texts, foreign: { lang, names: names?.split(",") ?? Object.keys(texts) } };
}

/**
 * The inputs that differ from their defaults, for a page in the language `target`.
 * @param {import("./form.js").Form} form
 * @param {{target: string, foreign: Foreign | null, neutral: Texts}} options
 */
export function writeLink(form, { target, foreign, neutral }) {
  const texts = Object.entries(form.texts());
  const given = texts.filter(
    ([name, text]) => text.trim() && text !== form.defaults[name] && !form.withheld.has(name),
  );
  // With nothing in it, a link would open the example instead of an empty form.
  if (!given.length) return new URLSearchParams({ [texts[0][0]]: "" });
  const link = new URLSearchParams(
    given.map(([name, text]) => [name, Object.hasOwn(neutral, name) ? neutral[name] : text]),
  );
  const languageOf = (/** @type {string} */ name) =>
    foreign?.names.includes(name) ? foreign.lang : pageLanguage();
  const others = given.map(([name]) => name).filter((name) => languageOf(name) !== target);
  if (others.length) {
    link.set(TYPED, languageOf(others[0]) + (others.length < given.length ? `:${others}` : ""));
  }
  return link;
}
