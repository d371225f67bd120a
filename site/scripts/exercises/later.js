import { pageLanguage } from "../place.js";

/**
 * Fetches, a chapter at a time, the questions that the page does not carry.
 * @param {typeof import("../own-script.js").SHARED.loadAsset} loadAsset
 * @returns {(chapter: HTMLElement) => Promise<Record<string, string>>} the HTML of each exercise,
 *   by id; of none if the network failed
 */
export function laterQuestions(loadAsset) {
  const fetched = new Map();
  return (chapter) => {
    const name = `questions-${pageLanguage()}-${chapter.dataset.chapter}`;
    const fetchNow = () =>
      loadAsset(name).then(
        (bytes) => JSON.parse(new TextDecoder().decode(bytes)),
        () => {
          fetched.delete(name);
          return {};
        },
      );
    if (!fetched.has(name)) fetched.set(name, fetchNow());
    return fetched.get(name);
  };
}
