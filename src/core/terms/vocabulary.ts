// How rare each word of an answer is, by the word lists of the languages that it may be in.
import { keystrokesFor } from "../guess/costs";
import type { Language } from "../language/language";
import { wordKey } from "../language/words";

/** A word with less than this share of its language's text is rare. */
export const RARE_SHARE = 1 / 50_000;

const UNLISTED_SHARE = 1 / 10_000_000;
// A text in a listed language has at least this share of its words in the list.
const MIN_COVERAGE = 0.5;
// A list lacks many forms of its words. A word that is this many letters longer than a listed one may be such a form.
const ENDING_LENGTHS = [1, 2];
const SHARE_OF_FORM = 0.05;
// Without a list, rarity is estimated from length: each keystroke scales the share by this (Zipf's law of abbreviation).
const SHARE_PER_KEY = 0.27;

export interface Vocabulary {
  /** The answer's language, if it has a list. */
  language: Language | undefined;
  shareOf: (word: string) => number;
  /** Whether the word list gives exactly this spelling, case included, for the word inside a sentence. */
  isListedAs: (word: string) => boolean;
}

export function vocabularyFor(words: readonly string[], languages: readonly Language[]): Vocabulary {
  const keys = words.map(wordKey);
  const coverageOf = ({ lexicon }: Language): number => keys.filter((key) => lexicon.has(key)).length / keys.length;
  const [best] = languages
    .map((each) => ({ each, coverage: coverageOf(each) }))
    .sort((a, b) => b.coverage - a.coverage);
  const language = best && best.coverage >= MIN_COVERAGE ? best.each : undefined;
  const listedShare = (key: string): number => Math.max(0, ...languages.map(({ lexicon }) => lexicon.shareOf(key)));

  function shareOfKey(key: string): number {
    if (!language) return Math.max(UNLISTED_SHARE, listedShare(key), SHARE_PER_KEY ** keystrokesFor(key));
    const asForm = ENDING_LENGTHS.map((length) => SHARE_OF_FORM * listedShare(key.slice(0, -length)));
    return listedShare(key) || Math.max(UNLISTED_SHARE, ...asForm);
  }

  return {
    language,
    // A compound is as rare as its rarest part.
    shareOf: (word) => Math.min(...wordKey(word).split(/[-']/).map(shareOfKey)),
    isListedAs: (word) => language?.lexicon.spell(wordKey(word)) === word,
  };
}
