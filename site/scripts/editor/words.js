import { fromTemplate } from "../dom.js";

/**
 * The sentence in one of the page's templates, with its `{places}` filled in.
 * @param {string} name
 * @param {Record<string, unknown>} parts
 */
export function words(name, parts = {}) {
  const sentence = fromTemplate(document, name).textContent ?? "";
  return sentence.replace(/\{(\w+)\}/g, (_place, key) => String(parts[key]));
}
