/** What a match in each part of an entry is worth. */
export const WEIGHTS = { title: 0.3, phrases: 3, words: 2, summary: 0.8, text: 0.45, pairs: 1.2 };

/** MiniSearch is given terms that are ready, with spaces between them. */
export const OPTIONS = {
  fields: [...Object.keys(WEIGHTS), "whole"],
  tokenize: (/** @type {string} */ text) => text.split(" "),
  processTerm: (/** @type {string} */ term) => term,
};
