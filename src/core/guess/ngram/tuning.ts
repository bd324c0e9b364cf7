// The parameters of the n-gram guesser. They were tuned on the benchmark, and the results are not sensitive to any of them.
import type { Language } from "../../language/language";

/** How far one corpus is trusted. */
export interface Smoothing {
  /** For contexts of one, two and three words: the weight that is held back for each different word that followed. */
  backoffWeights: readonly number[];
  /** The share of the mass left after all contexts that goes to this corpus's unigrams. */
  unigramWeight: number;
  /** A corpus of this size gets half of `unigramWeight`, and a smaller one less. */
  halfTrustedSize: number;
}

export interface Tuning {
  /** A guess shows from this probability. */
  threshold: number;
  draft: Smoothing;
  thread: Smoothing;
  history: Smoothing;
  terms: Smoothing;
  phrases: Smoothing;
  /** The share of text made up of unlisted inflections of listed words, such as their other cases. */
  unlistedForms: number;
  /**
   * People ask in shorter words than answers and books use. A word's probability is multiplied by this for each letter
   * over the usual length, and divided by it for each letter under.
   */
  lengthPenalty: number;
}

export const USUAL_WORD_LENGTH = 6;

const ENGLISH: Tuning = {
  threshold: 0.46,
  draft: { backoffWeights: [28, 22, 11], unigramWeight: 0.05, halfTrustedSize: 0 },
  thread: { backoffWeights: [14, 11, 6], unigramWeight: 0.3, halfTrustedSize: 60 },
  history: { backoffWeights: [25, 12, 6], unigramWeight: 0.2, halfTrustedSize: 300 },
  terms: { backoffWeights: [30, 10, 5], unigramWeight: 0.01, halfTrustedSize: 1500 },
  phrases: { backoffWeights: [8, 5, 2], unigramWeight: 0.03, halfTrustedSize: 0 },
  unlistedForms: 0,
  lengthPenalty: 0.92,
};

// The other languages' lists are shorter, and have no bigrams to offset a chance count. Their words have more forms, too.
const WITHOUT_PAIRS: Tuning = {
  ...ENGLISH,
  threshold: 0.5,
  thread: { backoffWeights: [21, 16, 9], unigramWeight: 0.2, halfTrustedSize: 60 },
  phrases: { backoffWeights: [14, 10, 2], unigramWeight: 0.03, halfTrustedSize: 0 },
  unlistedForms: 0.03,
  lengthPenalty: 1,
};

// A list from subtitles alone lacks much that people ask about.
const FROM_SUBTITLES: Tuning = {
  ...WITHOUT_PAIRS,
  threshold: 0.64,
  unlistedForms: 0.1,
  phrases: { backoffWeights: [28, 20, 10], unigramWeight: 0.03, halfTrustedSize: 0 },
};

// Without a word list, nothing competes with a word that occurs once in the draft, so the draft gets less weight.
const WITHOUT_LIST: Tuning = {
  ...WITHOUT_PAIRS,
  threshold: 0.55,
  draft: { backoffWeights: [200, 60, 20], unigramWeight: 0.0001, halfTrustedSize: 0 },
};

export function tuningFor(language: Language | undefined): Tuning {
  if (!language) return WITHOUT_LIST;
  if (language.list === "english") return ENGLISH;
  return language.list.isFromSubtitlesOnly ? FROM_SUBTITLES : WITHOUT_PAIRS;
}

// "Fushimi" once before "Inari" says much, and "of" once before "lava" says little. So a context with a word that is
// much rarer than this in its language has its backoff weight multiplied by this factor.
export const RARE_CONTEXT = { share: 0.00003, backoffFactor: 0.25 };

// A word from the thread or the user's own text counts as on topic if it is much rarer than `share` in its language. Its
// probability is then multiplied by `boost`.
export const ON_TOPIC = { share: 0.001, boost: 3 };

// A capital typed inside a sentence mostly begins a name, so a lowercase word's probability is then multiplied by this.
export const LOWERCASE_PENALTY = 0.15;

export const WORD_PAIRS_WEIGHT = 0.88;

// Words that a list lacks are this share of its language's text, and each typed letter fits this share of them.
export const UNLISTED_WORDS = { share: 0.02, letterFit: 0.1 };

// `letterFit` for a language without a list. It is higher, or English would complete every word that begins like an English
// one. In a script without spaces, one character narrows the choice much more than a letter does.
export const UNLISTED_LANGUAGE = { letterFit: 0.2, characterFit: 0.02 };

// After a finished word the text may also end. This is the probability that it does not.
export const TEXT_GOES_ON = 0.95;
