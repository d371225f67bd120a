import MiniSearch from "minisearch";
import { OPTIONS, WEIGHTS } from "./fields.js";
import { isNumber, isSynonym, pairsOf, Vocabulary, wholeOf } from "./vocabulary.js";

/**
 * @typedef {{address: string, title: string, summary: string, label: string}} Shown
 * @typedef {{kind: string, isOnlyOnSite: boolean, shown: Record<string, Shown>}} Entry
 * @typedef {{id: number, score: number, match: Record<string, string[]>}} Hit
 *
 * @typedef {object} Query
 * @property {string[]} terms
 * @property {string[]} reworded its terms once everyday words give way to the course's
 * @property {Map<string, string>} guessed what was typed, for each term that is a guess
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
/** A question about an idea wants an explanation. @type {Record<string, number>} */
const PRIORS_FOR_AN_IDEA = { ...PRIORS, simulation: 1, lesson: 1.4, term: 1.1 };
const KIND_ASKED_FOR = 5;
const WITHOUT_ITS_CUE = 0.4;
/** In a problem's wording, one word such as "survival" must outweigh the many of its story. */
const GIVEN_AWAY = 2;
/** A longer query is a problem's wording, where "exercise" or "course" asks for nothing. */
const SHORT_QUERY = 5;
/** A longer query is a problem's wording even if it says "explain" or "interpret". */
const LONG_QUESTION = 8;
const LONGEST_QUERY = 1000;
const LONGEST_WORD = 30;
/** The query is one of the entry's titles or phrases, and nothing more. */
const EXACT = 2.2;
const GUESSED = 0.7;
/** A shorter word may be a letter away from one of ours by chance. */
const SURE_GUESS = 8;
/** An entry gains for each different word that it shares with the query. */
const EACH_WORD = 0.25;
const REWORDED = 0.7;
const A_SMALL_WORD = 0.3;
/** A result is dropped below this share of the best score. */
const WORTH_SHOWING = 0.15;
/** So many words of a query in one entry are no accident. */
const ENOUGH_WORDS = 2;
/** A word counts less towards that if it is a doubtful guess, or only in the entry's text. */
const IN_PASSING = 0.5;
const FIRST_PLACES = 3;
const MOST_FROM_A_PAGE = 3;
/** Many ways to put a problem must not count against a page, so length matters little. */
const BM25 = { k: 1.2, b: 0.15, d: 0.2 };
const NAMING = { fields: ["phrases"] };

/** @param {string} word @returns {string[]} with two neighbouring letters exchanged */
const swapped = (word) =>
  [...word.slice(1)].map((next, at) => word.slice(0, at) + next + word[at] + word.slice(at + 2));

/** @param {string} term */
const saysLittle = (term) => isNumber(term) || term === "~not";
/** @param {string[]} fields those of an entry that have a word */
const isInPassing = (fields) => fields.every((field) => field === "text");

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
      (word.length > 5 && near(this.#vocabulary.stemsIfMistyped(word))) ||
      (stem.length > 6 && within(2)) ||
      (word.length > 4 && isLast && near([stem], { prefix: true })) ||
      (stem.length > 6 && near([stem], { fuzzy: 1, fields: ["words", "summary", "text"] })) ||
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
    const words = this.#vocabulary.words(query);
    const guessed = new Map();
    const stems = words.flatMap((word, at) => {
      const stem = this.#vocabulary.stem(word);
      if (isNumber(word) || word.length > LONGEST_WORD) return [stem];
      if (this.#hits(stem).length || this.#vocabulary.isEveryday(word)) return [stem];
      const meant = this.#unjoined(word) ?? [this.#guess(word, at === words.length - 1) ?? stem];
      for (const term of this.#vocabulary.terms(meant)) guessed.set(term, word);
      return meant;
    });
    const reworded = this.#vocabulary.termsOf(this.#vocabulary.reworded(query));
    return { terms: this.#vocabulary.terms(stems), reworded, guessed };
  }

  /** What each term, and each pair of neighbours, counts for. @param {Query} query */
  #weights({ terms, reworded, guessed }) {
    /** @type {Map<string, number>} */
    const weights = new Map();
    for (const term of [...reworded, ...pairsOf(reworded)]) weights.set(term, REWORDED);
    for (const term of [...terms, ...pairsOf(terms)]) {
      weights.set(term, guessed.has(term) ? GUESSED : 1);
    }
    for (const term of [...terms, ...reworded].filter(saysLittle)) weights.set(term, A_SMALL_WORD);
    return weights;
  }

  /** By entry. @param {Query} query */
  #scores(query) {
    /** @type {Map<number, {score: number, words: number}>} */
    const found = new Map();
    // A term at a time: MiniSearch would favour the long texts that have many of a problem's words.
    for (const [term, weight] of this.#weights(query)) {
      const hits = this.#hits(term).filter(({ id }) => id < this.#entries.length);
      const isWord = query.terms.includes(term) && !saysLittle(term);
      for (const { id, score, match } of hits) {
        const before = found.get(id) ?? { score: 0, words: 0 };
        const words = before.words + +(isWord && !isInPassing(match[term]));
        found.set(id, { score: before.score + score * weight, words });
      }
    }
    const exact = new Set(this.#hits(wholeOf(query.terms)).map(({ id }) => id));
    return [...found].map(([id, { score, words }]) => ({
      id,
      score: score * (1 + EACH_WORD * words) * (exact.has(id) ? EXACT : 1),
    }));
  }

  /** Whether a word names an entry, or one entry has enough of the words. @param {string[]} terms @param {Query["guessed"]} guessed */
  #isOnTopic(terms, guessed) {
    const words = [...new Set(terms)].filter((term) => !saysLittle(term));
    /** @type {Map<number, number>} */
    const shared = new Map();
    for (const word of words) {
      const isSure = (guessed.get(word)?.length ?? SURE_GUESS) >= SURE_GUESS;
      if (isSure && this.#hits(wholeOf([word])).length) return true;
      for (const { id, match } of this.#hits(word)) {
        const worth = words.length > 1 && (isInPassing(match[word]) || !isSure) ? IN_PASSING : 1;
        if (id < this.#entries.length) shared.set(id, (shared.get(id) ?? 0) + worth);
      }
    }
    const most = Math.max(0, ...shared.values());
    return (
      most >= ENOUGH_WORDS ||
      most > words.length / 2 ||
      pairsOf(words).some((pair) => this.#hits(pair).length)
    );
  }

  /** "Exercises on survival" asks for a kind, and has a subject. @param {string} text @param {Query} query */
  #kindAndSubject(text, query) {
    const { terms, reworded } = query;
    const asked = terms.length > SHORT_QUERY ? undefined : this.#vocabulary.kindAskedIn(text);
    const isSubject = (/** @type {string} */ term) => !asked?.terms.includes(term);
    const rest = terms.filter(isSubject);
    const namesAPage = [terms, reworded].some((each) => this.#hits(wholeOf(each)).length);
    if (rest.length < terms.length && (namesAPage || !this.#isOnTopic(rest, query.guessed))) {
      return { subject: query };
    }
    const subject = { ...query, terms: rest, reworded: reworded.filter(isSubject) };
    return { kind: asked?.kind, subject };
  }

  /**
   * The best first.
   * @param {string} typed
   * @param {string} lang
   * @returns {Shown[]}
   */
  find(typed, lang, { inSingleFile = false } = {}) {
    const text = typed.slice(0, LONGEST_QUERY);
    const { kind: asked, subject } = this.#kindAndSubject(text, this.#read(text));
    const { terms, reworded, guessed } = subject;
    const isAStory = reworded.length >= ENOUGH_WORDS && this.#isOnTopic(reworded, guessed);
    if (!isAStory && !this.#isOnTopic(terms, guessed)) return [];
    const uncued = this.#vocabulary.uncued([...terms, ...reworded]);
    const isAnIdea = this.#vocabulary.asksForAnIdea(text);
    const isAProblem = terms.length > (isAnIdea ? LONG_QUESTION : SHORT_QUERY);
    const givenAway = isAProblem ? this.#vocabulary.givenAway([...terms, ...reworded]) : [];
    const priors = isAnIdea ? PRIORS_FOR_AN_IDEA : PRIORS;
    const ranked = this.#scores(subject)
      .filter(({ id }) => !(inSingleFile && this.#entries[id].isOnlyOnSite))
      .map(({ id, score }) => {
        const { kind, shown } = this.#entries[id];
        const { address } = shown[lang];
        const prior = kind === asked ? KIND_ASKED_FOR : priors[kind];
        const cue = uncued.some((start) => address.startsWith(start)) ? WITHOUT_ITS_CUE : 1;
        const lead = givenAway.some((start) => address.startsWith(start)) ? GIVEN_AWAY : 1;
        const page = asked === "exercise" ? address : address.split("#")[0];
        return { page, shown: shown[lang], score: score * prior * cue * lead };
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
