// Which language a draft is in, by the log-odds of its words.
import type { Language } from "./language";
import type { Lexicon } from "./lexicon";
import type { Passage } from "../guess/passage";
import { tokenize, wordKey } from "./words";

const SAMPLE_LENGTH = 200;
// All of these are logarithms of the odds for a language. A word with this share of its text says nothing either way.
const NEUTRAL_SHARE = 0.00003;
const AT_FIRST = 3;
const RULED_OUT = -2;
const MOST_FROM_A_WORD = 1.5;
const MOST_FROM_THE_THREAD = 5;

export interface Weighed {
  language: Language;
  weight: number;
}

/** The probability that a draft is in each language, by its finished words and by the newest text of its thread. */
export function weighLanguages(
  finished: string,
  thread: readonly Passage[],
  languages: readonly Language[],
): Weighed[] {
  return languages.map((language) => ({ language, weight: weightOf(finished, thread, language.lexicon) }));
}

function weightOf(finished: string, thread: readonly Passage[], lexicon: Lexicon): number {
  function evidence(text: string): number {
    const keys = tokenize(text)
      .filter((token) => /^\p{L}/u.test(token))
      .map(wordKey);
    return keys.reduce((sum, key) => {
      // Names and terms are unknown in English too, but they seldom have other letters than its own.
      const weight = /^[ -~]*$/.test(key) ? 1 : 3;
      return sum + weight * within(Math.log(lexicon.shareOf(key) / NEUTRAL_SHARE), MOST_FROM_A_WORD);
    }, 0);
  }
  const ofThread = thread.slice(0, 2).reduce((sum, { text }) => sum + evidence(text.slice(0, SAMPLE_LENGTH)), 0);
  // Code and tables look no more like English than French does, so a draft can outweigh its thread.
  const odds = AT_FIRST + within(ofThread, MOST_FROM_THE_THREAD) + evidence(finished.slice(-SAMPLE_LENGTH));
  // However small its part, English would finish every long word that begins like one of its own.
  return odds < RULED_OUT ? 0 : 1 / (1 + Math.exp(-odds));
}

function within(value: number, limit: number): number {
  return Math.max(-limit, Math.min(limit, value));
}
