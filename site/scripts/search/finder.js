import MiniSearch from "minisearch";
import { OPTIONS, WEIGHTS } from "./fields.js";
import { isNumber, isSynonym, pairsOf, Vocabulary, wholeOf } from "./vocabulary.js";

/**
 * @typedef {{address: string, title: string, summary: string, label: string}} Shown
 * @typedef {{kind: string, isOnlyOnSite: boolean, shown: Record<string, Shown>}} Entry
 * @typedef {{id: number, score: number, match: Record<string, string[]>}} Hit
 * @typedef {{terms: string[], guessed: Map<string, string>}} Query with what was typed for each guess
 *
 * What pyepi/_publish/search/index.py writes.
 * @typedef {object} Index
 * @property {import("./vocabulary.js").Lists} lists
 * @property {Entry[]} entries
 * @property {object} index MiniSearch's own
 * @property {number} most results to show
 * @property {number[]} waysOn the entries to offer when nothing is found
 * @property {Record<string, string[]>} counts by language, the sentence for each number of results
 */

/** Other things being equal, a student wants a calculator. @type {Record<string, number>} */
const PRIORS = { calculator: 1, page: 1, simulation: 0.8, lesson: 0.75, term: 0.6, exercise: 0.45 };
const KIND_ASKED_FOR = 5;
const WITHOUT_ITS_CUE = 0.4;
/** A longer query is a problem's wording, where "exercise" or "course" asks for nothing. */
const SHORT_QUERY = 5;
const MOST_WORDS = 150;
const LONGEST_WORD = 30;
/** The query is one of the entry's titles or phrases, and nothing more. */
const EXACT = 2.2;
const GUESSED = 0.7;
/** A shorter word may be a letter away from one of ours by chance. */
const SURE_GUESS = 8;
const A_NUMBER = 0.3;
/** A result is dropped below this share of the best score. */
const WORTH_SHOWING = 0.15;
/** So many words of a query in one entry are no accident. */
const ENOUGH_WORDS = 3;
const FIRST_PLACES = 3;
const MOST_FROM_A_PAGE = 3;
/** Many ways to put a problem must not count against a page, so length matters little. */
const BM25 = { k: 1.2, b: 0.15, d: 0.2 };
const NAMING = { fields: ["phrases"] };

/** @param {string} word @returns {string[]} with two neighbouring letters exchanged */
const swapped = (word) =>
  [...word.slice(1)].map((next, at) => word.slice(0, at) + next + word[at] + word.slice(at + 2));

export class Finder {
  #index;
  #vocabulary;
  #entries;
  #most;

  /** @param {Index} data */
  constructor({ lists, entries, index, most }) {
    const searchOptions = { boost: WEIGHTS, bm25: BM25 };
    this.#index = MiniSearch.loadJS(index, { ...OPTIONS, searchOptions });
    this.#vocabulary = new Vocabulary(lists);
    this.#entries = entries;
    this.#most = most;
  }

  /** @param {string} term @param {object} [options] @returns {Hit[]} */
  #hits(term, options) {
    return this.#index.search(term, options);
  }

  /** Of the words that match, the one that names most entries. @param {Hit[]} hits */
  #commonest(hits) {
    /** @type {Map<string, number>} */
    const counts = new Map();
    for (const term of hits.flatMap(({ match }) => Object.keys(match))) {
      if (!isSynonym(term)) counts.set(term, (counts.get(term) ?? 0) + 1);
    }
    return [...counts].sort((a, b) => b[1] - a[1])[0]?.[0];
  }

  /** The word that was meant: unfinished, or with a slip. @param {string} word @param {boolean} isLast */
  #guess(word, isLast) {
    const stem = this.#vocabulary.stem(word);
    /** @param {string[]} spellings @param {object} how */
    const near = (spellings, how = {}) =>
      this.#commonest(spellings.flatMap((each) => this.#hits(each, { ...NAMING, ...how })));
    /** A slip seldom falls on the first letter of a short word. @param {number} fuzzy */
    const within = (fuzzy) => {
      const found = near([stem, word], { fuzzy });
      return found?.[0] === word[0] || stem.length > 6 ? found : undefined;
    };
    const stems = swapped(word).map((each) => this.#vocabulary.stem(each));
    return (
      ((word.length > 3 || (isLast && word.length > 1)) && near([word], { prefix: true })) ||
      (word.length > 3 && near(stems)) ||
      (word.length > 4 && within(1)) ||
      (stem.length > 6 && within(2)) ||
      (word.length > 4 && isLast && near([stem], { prefix: true })) ||
      (stem.length > 6 && near([stem], { fuzzy: 1, fields: ["summary", "text"] })) ||
      undefined
    );
  }

  /** Two known words typed as one, as in "oddsratio". @param {string} word */
  #unjoined(word) {
    for (let at = 3; at <= word.length - 3; at++) {
      const stems = [word.slice(0, at), word.slice(at)].map((each) => this.#vocabulary.stem(each));
      const [first, second] = this.#vocabulary.terms(stems);
      if (!second || this.#hits(pairsOf([first, second])[0]).length) return stems;
    }
    return undefined;
  }

  /** @param {string} query @returns {Query} */
  #read(query) {
    const words = this.#vocabulary.words(query).slice(0, MOST_WORDS);
    const guessed = new Map();
    const stems = words.flatMap((word, at) => {
      const stem = this.#vocabulary.stem(word);
      if (isNumber(word) || word.length > LONGEST_WORD || this.#hits(stem).length) return [stem];
      const meant = this.#unjoined(word) ?? [this.#guess(word, at === words.length - 1) ?? stem];
      for (const term of this.#vocabulary.terms(meant)) guessed.set(term, word);
      return meant;
    });
    return { terms: this.#vocabulary.terms(stems), guessed };
  }

  /** By entry. None if too little of the query is known. @param {Query} query */
  #scores({ terms, guessed }) {
    /** @type {Map<number, {score: number, words: number}>} */
    const found = new Map();
    const words = new Set(terms.filter((term) => !isNumber(term)));
    let ofTheCourse = 0;
    // A term at a time: MiniSearch would favour the long texts that have many of a problem's words.
    for (const term of new Set([...terms, ...pairsOf(terms)])) {
      const isWord = words.has(term);
      const weight = guessed.has(term) ? GUESSED : isWord || !terms.includes(term) ? 1 : A_NUMBER;
      const hits = this.#hits(term).filter(({ id }) => id < this.#entries.length);
      for (const { id, score } of hits) {
        const before = found.get(id) ?? { score: 0, words: 0 };
        found.set(id, { score: before.score + score * weight, words: before.words + +isWord });
      }
      const isNamed = hits.some(({ match }) => match[term].includes("phrases"));
      const isSure = (guessed.get(term)?.length ?? SURE_GUESS) >= SURE_GUESS;
      if (isWord && isNamed && isSure) ofTheCourse++;
    }
    const exact = new Set(this.#hits(wholeOf(terms)).map(({ id }) => id));
    const together = Math.max(0, ...[...found.values()].map((each) => each.words));
    const isUnderstood =
      together >= ENOUGH_WORDS ||
      together > words.size / 2 ||
      ofTheCourse >= Math.max(1, words.size / 2) ||
      [...words].some((word) => isSynonym(word) && !guessed.has(word));
    if (!isUnderstood) return [];
    return [...found].map(([id, { score }]) => ({
      id,
      score: score * (exact.has(id) ? EXACT : 1),
    }));
  }

  /** "Exercises on survival" asks for a kind, and has a subject. @param {string} text @param {Query} query */
  #kindAndSubject(text, { terms, guessed }) {
    const asked = terms.length > SHORT_QUERY ? undefined : this.#vocabulary.kindAskedIn(text);
    const rest = terms.filter((term) => !asked?.terms.includes(term));
    const namesAPage = rest.length < terms.length && this.#hits(wholeOf(terms)).length;
    if (namesAPage || rest.every(isNumber)) return { subject: { terms, guessed } };
    return { kind: asked?.kind, subject: { terms: rest, guessed } };
  }

  /**
   * The best first.
   * @param {string} text
   * @param {string} lang
   * @returns {Shown[]}
   */
  find(text, lang, { inSingleFile = false } = {}) {
    const { kind: asked, subject } = this.#kindAndSubject(text, this.#read(text));
    const uncued = this.#vocabulary.uncued(subject.terms);
    const ranked = this.#scores(subject)
      .filter(({ id }) => !(inSingleFile && this.#entries[id].isOnlyOnSite))
      .map(({ id, score }) => {
        const { kind, shown } = this.#entries[id];
        const { address } = shown[lang];
        const prior = kind === asked ? KIND_ASKED_FOR : PRIORS[kind];
        const cue = uncued.some((start) => address.startsWith(start)) ? WITHOUT_ITS_CUE : 1;
        const page = asked === "exercise" ? address : address.split("#")[0];
        return { page, shown: shown[lang], score: score * prior * cue };
      })
      .sort((a, b) => b.score - a.score);
    const worthy = ranked.filter(({ score }) => score >= WORTH_SHOWING * ranked[0].score);
    return varied(worthy, this.#most).map(({ shown }) => shown);
  }
}

/**
 * The first places go to different pages, and no page takes many of the rest.
 * @template {{page: string}} T
 * @param {T[]} ranked
 * @param {number} most
 */
function varied(ranked, most) {
  const left = [...ranked];
  /** @type {T[]} */
  const chosen = [];
  /** @param {number} limit */
  const nextUnder = (limit) =>
    left.findIndex(({ page }) => chosen.filter((each) => each.page === page).length < limit);
  while (chosen.length < most) {
    const fresh = chosen.length < FIRST_PLACES ? nextUnder(1) : -1;
    const at = fresh < 0 ? nextUnder(MOST_FROM_A_PAGE) : fresh;
    if (at < 0) break;
    chosen.push(...left.splice(at, 1));
  }
  return chosen;
}
