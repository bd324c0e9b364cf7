import { fold, UNSPACED } from "./text";

// Words that most English questions hold. Finding them in a past question says nothing about its topic.
const COMMON_WORDS = (
  "about and any are can could did does for from get has have how into need not should that the their there this " +
  "was were what when where which who why will with would you your"
).split(" ");

const WORD = /[\p{L}\p{N}\p{M}]+/gu;
const IN_WORD = /[\p{L}\p{N}\p{M}]/u;
const SPACED = `[${IN_WORD.source}--${UNSPACED.source}]`;
// In text without spaces, any character may begin a word.
const WORD_START = new RegExp(`(?<!${SPACED})${SPACED}{3,4}|[${IN_WORD.source}&&${UNSPACED.source}]`, "gv");

/** How a past question fits the typed line. */
export type Fit = "prefix" | "words" | null;

/** Prepares `line` once, to be tried against the keys of many questions. */
export function matcher(line: string): (key: string) => Fit {
  const typed = fold(line);
  // The longest word rules out the most questions, so it is tried first.
  const words = wordsOf(typed);
  const tests = words.map(wordTest);
  const mayBeLoose = words.some(isTelling);
  return (key) => {
    if (key.startsWith(typed)) return "prefix";
    return mayBeLoose && tests.every((test) => test(key)) ? "words" : null;
  };
}

/** The words of `line` that say something about its topic, longest first. */
export function tellingWords(line: string): string[] {
  return wordsOf(fold(line)).filter(isTelling);
}

/**
 * The first three and the first four letters of each word in a folded text. A question that holds the words of a line
 * has all of the line's. The fourth letter keeps "theory" apart from "the".
 */
export function wordStarts(folded: string): Set<string> {
  const starts = new Set<string>();
  for (const start of folded.match(WORD_START) ?? []) starts.add(start).add(start.slice(0, 3));
  return starts;
}

function wordsOf(typed: string): string[] {
  return [...new Set(typed.match(WORD))].sort((a, b) => b.length - a.length);
}

function isTelling(word: string): boolean {
  return UNSPACED.test(word) || (word.length >= 3 && !COMMON_WORDS.some((common) => common.startsWith(word)));
}

function wordTest(word: string): (key: string) => boolean {
  if (UNSPACED.test(word.charAt(0))) return (key) => key.includes(word);
  return (key) => {
    for (let at = key.indexOf(word); at >= 0; at = key.indexOf(word, at + 1)) {
      const before = key.charAt(at - 1);
      if (!IN_WORD.test(before) || UNSPACED.test(before)) return true;
    }
    return false;
  };
}
