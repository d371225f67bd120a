// Run in Node by pyepi/_publish/search/index.py. It prints the index.
import build from "pyepi:build";
import MiniSearch from "minisearch";
import { OPTIONS } from "./fields.js";
import { isNumber, pairsOf, Vocabulary, wholeOf } from "./vocabulary.js";

const vocabulary = new Vocabulary(build.lists);
const index = new MiniSearch(OPTIONS);

/** @param {string} text */
const termsOf = (text) => vocabulary.termsOf(text);

/** With the words inside a synonym, so that "odds" finds "odds ratio". @param {string} text */
function everyTermOf(text) {
  const stems = vocabulary.stems(text);
  const terms = vocabulary.terms(stems);
  const inside = stems.flatMap((stem) => [...new Set([stem, ...vocabulary.terms([stem])])]);
  return [...terms, ...inside.filter((term) => !terms.includes(term) && !isNumber(term))];
}

/** @param {string[]} texts */
const prose = (texts) => texts.flatMap(everyTermOf).filter((term) => !isNumber(term));

/** @type {Record<"title" | "phrases" | "keywords" | "words" | "summary" | "text", string[]>[]} */
const entries = build.entries;
entries.forEach(({ title, phrases, keywords, words, summary, text }, id) => {
  const named = [...title, ...phrases].map(termsOf);
  const fields = {
    title: title.flatMap(everyTermOf),
    phrases: [...title, ...phrases, ...keywords].flatMap(everyTermOf),
    words: [...new Set(words.flatMap(termsOf))],
    summary: prose(summary),
    text: prose(text),
    pairs: [...named, ...keywords.map(termsOf)].flatMap(pairsOf),
    whole: [...new Set(named.map(wholeOf))],
  };
  const filled = Object.entries(fields).filter(([, terms]) => terms.length);
  index.add({ id, ...Object.fromEntries(filled.map(([name, terms]) => [name, terms.join(" ")])) });
});

// A last entry, never shown, lets a slip be mended in a word that only the lists have.
// It also has the proper names, of which one is enough to put a query on topic.
const names = entries
  .flatMap(({ phrases, words }) => [...phrases, ...words])
  .flatMap((text) => text.match(/\p{Lu}\p{L}{3,}/gu) ?? []);
/** @type {string[]} */
const listed = Object.values(build.lists.synonyms).flat();
index.add({
  id: entries.length,
  phrases: listed.flatMap((each) => vocabulary.stems(each)).join(" "),
  whole: [...new Set(names.map(termsOf).map(wholeOf))].join(" "),
});

console.log(JSON.stringify(index));
