// From a text to its terms, in the same way for the pages and for a query.

/**
 * site/search/<language>.toml, all languages together.
 * @typedef {object} Lists
 * @property {string[]} stop_words
 * @property {string[]} questions the wordings that ask about an idea
 * @property {string[][]} endings an ending, and what replaces it
 * @property {Record<string, string[]>} synonyms
 * @property {Record<string, string[]>} everyday by a word of the course, what a story says instead
 * @property {Record<string, string[]>} cues by the start of an address, the words that it needs
 * @property {Record<string, string[]>} giveaways by the start of an address, the words that point a problem to it
 * @property {Record<string, string[]>} kinds the words that ask for a kind of page
 */

const SHORTEST_STEM = 4;
const LONGEST_WORDING = 4;
/** A larger number is one of a problem's data, and says nothing of its subject. */
const LARGEST_COUNT = 10;

/** @param {string} text @returns {string[]} without accents, and with their capitals */
const split = (text) =>
  text
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/œ/gi, "oe")
    .replace(/-t-/g, " ")
    .replace(/(?<=\b[A-Z]{2,3})s\b/g, "")
    .replace(/(?<=\d\s*)[×*](?=\s*\d)/g, "x")
    .match(/\p{Script=Greek}|[a-zA-Z]\d(?!\d)|\p{L}+|\d+(?:[.,]\d+)?|[%±]/gu) ?? [];

/** @param {string} term */
export const isNumber = (term) => /^\d/.test(term);
/** @param {string} term */
export const isSynonym = (term) => term.startsWith("~");

/** @param {string} typed @param {string} meant */
function isOneSlipFrom(typed, meant) {
  let at = 0;
  while (at < typed.length && typed[at] === meant[at]) at++;
  const rests = (/** @type {string} */ word) => [word.slice(at), word.slice(at + 1)];
  return rests(typed).some((rest) => rests(meant).includes(rest));
}

export class Vocabulary {
  #stopWords;
  #endings;
  #abbreviations;
  /** The name of each synonym's group, by its stems. @type {Map<string, string>} */
  #groups = new Map();
  #longest = 1;
  /** The word of the course, by the everyday wording. @type {Map<string, string>} */
  #everyday = new Map();
  #kinds;
  #cues;
  #giveaways;
  #questions;

  /** @param {Lists} lists */
  constructor({ stop_words, questions, endings, synonyms, everyday, kinds, cues, giveaways }) {
    this.#stopWords = new Set(stop_words.flatMap(split));
    this.#endings = endings.toSorted(([a], [b]) => b.length - a.length);
    this.#abbreviations = new Set(
      Object.values(synonyms).flatMap((group) => group.map((each) => each.toLowerCase())),
    );
    for (const [name, spellings] of Object.entries(synonyms)) {
      for (const spelling of spellings) {
        const stems = this.stems(spelling);
        this.#groups.set(stems.join(" "), `~${name}`);
        this.#longest = Math.max(this.#longest, stems.length);
      }
    }
    for (const [word, wordings] of Object.entries(everyday)) {
      for (const wording of wordings) this.#everyday.set(this.#spelt(wording), word);
    }
    this.#kinds = Object.entries(kinds).flatMap(([kind, phrases]) =>
      phrases.map((phrase) => ({ kind, spelt: this.#spelt(phrase), terms: this.termsOf(phrase) })),
    );
    this.#questions = questions.map((each) => this.#spelt(each));
    /** @param {Record<string, string[]>} table */
    const byStart = (table) =>
      Object.entries(table).map(([start, words]) => ({
        start,
        needed: words.flatMap((word) => this.termsOf(word)),
      }));
    this.#cues = byStart(cues);
    this.#giveaways = byStart(giveaways);
  }

  /** What the forms of a word share, and often its translation too. @param {string} word */
  stem(word) {
    if (word.length < SHORTEST_STEM || isNumber(word)) return word;
    const singular = word.replace(/(?<!s)s$|(?<=u)x$/, "");
    // Doubled consonants are the commonest slip, and often differ between the languages.
    const stem = singular.replace(/(?<!^)([^aeiou])\1/g, "$1");
    for (const [ending, instead] of this.#endings) {
      const shorter = stem.slice(0, -ending.length) + instead;
      if (stem.endsWith(ending) && shorter.length >= SHORTEST_STEM) return shorter;
    }
    return stem.length < SHORTEST_STEM ? singular : stem;
  }

  /** Its possible stems, if a letter of its ending is wrong, missing or extra. @param {string} word */
  stemsIfMistyped(word) {
    const spellings = this.#endings.flatMap(([ending]) =>
      [-1, 0, 1].map((extra) => word.slice(0, -ending.length - extra) + ending),
    );
    const near = spellings.filter((spelling) => isOneSlipFrom(word, spelling));
    return [...new Set(near.map((spelling) => this.stem(spelling)))];
  }

  /** With its stop words, and any number as 0. @param {string} text */
  #spelt(text) {
    return ` ${split(text.toLowerCase())
      .map((word) => (isNumber(word) ? "0" : this.stem(word)))
      .join(" ")} `;
  }

  /** @param {string} word */
  isEveryday(word) {
    return this.#everyday.has(this.#spelt(word));
  }

  /** In the course's words: "how many goats" is "how many subjects". @param {string} text */
  reworded(text) {
    const words = split(text);
    const reworded = [];
    for (let at = 0; at < words.length; ) {
      const insteadOf = (/** @type {number} */ n) =>
        this.#everyday.get(this.#spelt(words.slice(at, at + n).join(" ")));
      let length = Math.min(LONGEST_WORDING, words.length - at);
      while (length > 1 && !insteadOf(length)) length--;
      reworded.push(insteadOf(length) ?? words[at]);
      at += length;
    }
    return reworded.join(" ");
  }

  /** The words that count. @param {string} text */
  words(text) {
    const words = split(text);
    return words
      .filter((word, at) => {
        const small = word.toLowerCase();
        if (!this.#stopWords.has(small)) return true;
        // "OR" and "Se" are also ordinary words, but not with a capital or at either end.
        const standsOut = word !== small || at === 0 || at === words.length - 1;
        return standsOut && this.#abbreviations.has(small);
      })
      .map((word) => word.toLowerCase());
  }

  /** @param {string} text */
  stems(text) {
    return this.words(text).map((word) => this.stem(word));
  }

  /** Each synonym gives way to the name of its group; the longest first. @param {string[]} stems */
  terms(stems) {
    const terms = [];
    for (let at = 0; at < stems.length; ) {
      const groupOf = (/** @type {number} */ n) =>
        this.#groups.get(stems.slice(at, at + n).join(" "));
      let length = Math.min(this.#longest, stems.length - at);
      while (length > 1 && !groupOf(length)) length--;
      terms.push(groupOf(length) ?? stems[at]);
      at += length;
    }
    return terms.filter(
      (term) => !isNumber(term) || (/^\d+$/.test(term) && +term <= LARGEST_COUNT),
    );
  }

  /** @param {string} text */
  termsOf(text) {
    return this.terms(this.stems(text));
  }

  /** The kind of page that a text asks for, and the terms that do so. @param {string} text */
  kindAskedIn(text) {
    const spelt = this.#spelt(text);
    return this.#kinds.find((each) => spelt.includes(each.spelt));
  }

  /** Whether a text asks why, or what something means. @param {string} text */
  asksForAnIdea(text) {
    const spelt = this.#spelt(text);
    return this.#questions.some((each) => spelt.includes(each));
  }

  /** @param {string[]} terms @returns {string[]} the starts of the addresses that lack their cue */
  uncued(terms) {
    return this.#cues
      .filter(({ needed }) => !needed.some((term) => terms.includes(term)))
      .map(({ start }) => start);
  }

  /** @param {string[]} terms @returns {string[]} the starts of the addresses that they give away */
  givenAway(terms) {
    return this.#giveaways
      .filter(({ needed }) => needed.some((term) => terms.includes(term)))
      .map(({ start }) => start);
  }
}

/** Neighbours, in either order: the languages put them differently. @param {string[]} terms */
export const pairsOf = (terms) =>
  terms.slice(1).map((term, at) => [term, terms[at]].sort().join("+"));

/** One term for a whole title or phrase. @param {string[]} terms */
export const wholeOf = (terms) => `=${[...new Set(terms)].sort().join("+")}`;
