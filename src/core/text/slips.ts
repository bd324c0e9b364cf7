// Slips of the finger, by Damerau-Levenshtein distance: a slip adds, drops or changes a letter, or swaps two.
import type { Lexicon } from "../language/lexicon";
import { fold, UNSPACED } from "./text";

// In a shorter word, one letter more or less makes another word more often than a slip.
const MIN_LETTERS = 5;
const MIN_LETTERS_OF_LISTED_WORD = 3;
const MIN_LETTERS_FOR_TWO_SLIPS = 7;

// One character of Chinese or one syllable of Korean is as much as a word, and a digit is never a slip.
const SPELT = new RegExp(String.raw`^[[\p{L}\p{M}']--${UNSPACED.source}--\p{sc=Hangul}]+$`, "v");

/** The starts of `words` that are one slip away from `typed`. There are none if `typed` itself begins one of the words. */
export function mendedStarts(typed: string, words: Iterable<string>): string[] {
  if (typed.length < MIN_LETTERS || !SPELT.test(typed)) return [];
  const firstTwo = typed.slice(0, 2);
  const mended = new Set<string>();
  for (const word of words) {
    if (word.startsWith(typed)) return [];
    // One slip leaves one of the first two letters among the first two. That rules out most words at once.
    if (!firstTwo.includes(word.charAt(0)) && !firstTwo.includes(word.charAt(1))) continue;
    for (const start of startsWithin(1, typed, word)) {
      if (start.length >= MIN_LETTERS) mended.add(start);
    }
  }
  return [...mended];
}

/** Whether `row` goes on from `line` word for word, but for a slip or two in words that none of the `lexicons` lists. */
export function mendsSlips(row: string, line: string, lexicons: readonly Lexicon[]): boolean {
  const isListed = (word: string): boolean => lexicons.some((lexicon) => lexicon.has(word));
  const beginsListed = (start: string): boolean => lexicons.some((lexicon) => lexicon.countBeginning(start) > 0);
  const typedWords = fold(line).split(" ");
  const rowWords = fold(row).split(" ");
  return typedWords.every((typedWord, index) => {
    const rowWord = rowWords[index] ?? "";
    const typed = withoutPunctuation(typedWord);
    const meant = withoutPunctuation(rowWord);
    const slips = slipsAllowed(typed, isListed(meant));
    const isFinished = index < typedWords.length - 1;
    if (isFinished) return typed === meant || (!isListed(typed) && isSlipOf(typed, meant, slips));
    if (rowWord.startsWith(typedWord)) return true;
    return slips > 0 && !beginsListed(typed) && startsWithin(slips, typed, meant).length > 0;
  });
}

function withoutPunctuation(word: string): string {
  return word.replace(/[,.;:?!]$/, "");
}

function slipsAllowed(typed: string, isMeantListed: boolean): number {
  if (!SPELT.test(typed)) return 0;
  if (!isMeantListed) return typed.length >= MIN_LETTERS ? 1 : 0;
  if (typed.length >= MIN_LETTERS_FOR_TWO_SLIPS) return 2;
  return typed.length >= MIN_LETTERS_OF_LISTED_WORD ? 1 : 0;
}

/** The starts of `word` that are at most so many `slips` away from `typed`. */
function startsWithin(slips: number, typed: string, word: string): string[] {
  const starts: string[] = [];
  for (let length = typed.length - slips; length <= typed.length + slips; length++) starts.push(word.slice(0, length));
  return starts.filter((start) => isSlipOf(typed, start, slips));
}

/** Whether `typed` is the word `meant` but for at most so many `slips`. */
export function isSlipOf(typed: string, meant: string, slips: number): boolean {
  return (
    Math.abs(typed.length - meant.length) <= slips &&
    isWithin(slips, typed, meant) &&
    SPELT.test(meant) &&
    SPELT.test(typed)
  );
}

function isWithin(slips: number, a: string, b: string): boolean {
  if (a === b) return true;
  if (slips === 0) return false;
  if (a[0] === b[0]) return isWithin(slips, a.slice(1), b.slice(1));
  const isWithinAfter = (inA: number, inB: number): boolean => isWithin(slips - 1, a.slice(inA), b.slice(inB));
  const isSwap = a[0] === b[1] && a[1] === b[0];
  return isWithinAfter(1, 0) || isWithinAfter(0, 1) || isWithinAfter(1, 1) || (isSwap && isWithinAfter(2, 2));
}
