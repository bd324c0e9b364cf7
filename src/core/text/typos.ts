// Detects typos by Damerau-Levenshtein distance: a typo adds, drops or changes a letter, or swaps two.
import type { Lexicon } from "../language/lexicon";
import { fold, UNSPACED } from "./text";

// In a shorter word, one letter more or less makes another word more often than a typo.
const MIN_LETTERS = 5;
const MIN_LETTERS_OF_LISTED_WORD = 3;
const MIN_LETTERS_FOR_TWO_TYPOS = 7;

// One character of Chinese or one syllable of Korean is as much as a word, and a digit is never a typo.
const SPELT = new RegExp(String.raw`^[[\p{L}\p{M}']--${UNSPACED.source}--\p{sc=Hangul}]+$`, "v");

/** The starts of `words` that are one typo away from `typed`. There are none if `typed` itself begins one of the words. */
export function correctedStarts(typed: string, words: Iterable<string>): string[] {
  if (typed.length < MIN_LETTERS || !SPELT.test(typed)) return [];
  const firstTwo = typed.slice(0, 2);
  const corrected = new Set<string>();
  for (const word of words) {
    if (word.startsWith(typed)) return [];
    // One typo leaves one of the first two letters among the first two. That rules out most words at once.
    if (!firstTwo.includes(word.charAt(0)) && !firstTwo.includes(word.charAt(1))) continue;
    for (const start of startsWithin(1, typed, word)) {
      if (start.length >= MIN_LETTERS) corrected.add(start);
    }
  }
  return [...corrected];
}

/** Whether `row` goes on from `line` word for word, but for a typo or two in words that none of the `lexicons` lists. */
export function fixesTypos(row: string, line: string, lexicons: readonly Lexicon[]): boolean {
  const isListed = (word: string): boolean => lexicons.some((lexicon) => lexicon.has(word));
  const beginsListed = (start: string): boolean => lexicons.some((lexicon) => lexicon.countBeginning(start) > 0);
  const typedWords = fold(line).split(" ");
  const rowWords = fold(row).split(" ");
  return typedWords.every((typedWord, index) => {
    const rowWord = rowWords[index] ?? "";
    const typed = withoutPunctuation(typedWord);
    const meant = withoutPunctuation(rowWord);
    const typos = typosAllowed(typed, isListed(meant));
    const isFinished = index < typedWords.length - 1;
    if (isFinished) return typed === meant || (!isListed(typed) && isTypoOf(typed, meant, typos));
    if (rowWord.startsWith(typedWord)) return true;
    return typos > 0 && !beginsListed(typed) && startsWithin(typos, typed, meant).length > 0;
  });
}

function withoutPunctuation(word: string): string {
  return word.replace(/[,.;:?!]$/, "");
}

function typosAllowed(typed: string, isMeantListed: boolean): number {
  if (!SPELT.test(typed)) return 0;
  if (!isMeantListed) return typed.length >= MIN_LETTERS ? 1 : 0;
  if (typed.length >= MIN_LETTERS_FOR_TWO_TYPOS) return 2;
  return typed.length >= MIN_LETTERS_OF_LISTED_WORD ? 1 : 0;
}

/** The starts of `word` that are at most so many `typos` away from `typed`. */
function startsWithin(typos: number, typed: string, word: string): string[] {
  const starts: string[] = [];
  for (let length = typed.length - typos; length <= typed.length + typos; length++) starts.push(word.slice(0, length));
  return starts.filter((start) => isTypoOf(typed, start, typos));
}

/** Whether `typed` is the word `meant` but for at most so many `typos`. */
export function isTypoOf(typed: string, meant: string, typos: number): boolean {
  return (
    Math.abs(typed.length - meant.length) <= typos &&
    isWithin(typos, typed, meant) &&
    SPELT.test(meant) &&
    SPELT.test(typed)
  );
}

function isWithin(typos: number, a: string, b: string): boolean {
  if (a === b) return true;
  if (typos === 0) return false;
  if (a[0] === b[0]) return isWithin(typos, a.slice(1), b.slice(1));
  const isWithinAfter = (inA: number, inB: number): boolean => isWithin(typos - 1, a.slice(inA), b.slice(inB));
  const isSwap = a[0] === b[1] && a[1] === b[0];
  return isWithinAfter(1, 0) || isWithinAfter(0, 1) || isWithinAfter(1, 1) || (isSwap && isWithinAfter(2, 2));
}
