import type { Lexicon } from "../language/lexicon";
import { fold, UNSPACED } from "./text";

// In a shorter word, one letter more often makes another word than a slip.
const MIN_LETTERS = 3;
const MIN_LETTERS_OF_UNKNOWN_WORD = 5;
const MIN_LETTERS_FOR_TWO = 7;

/** Whether `row` goes on from `line` word for word, but for a letter or two in words that look misspelt. */
export function mendsSlips(row: string, line: string, lexicon: Lexicon): boolean {
  const [typed, meant] = [fold(line).split(" "), fold(row).split(" ")];
  return typed.every((word, index) => {
    const other = meant[index] ?? "";
    const isFinished = index < typed.length - 1;
    if (isFinished ? word === other : other.startsWith(word)) return true;
    const [slip, right] = [withoutEnd(word), withoutEnd(other)];
    if (isFinished) return slip === right || (!lexicon.has(slip) && isSlip(slip, right, lexicon.has(right)));
    const starts = [-2, -1, 0, 1, 2].map((more) => right.slice(0, slip.length + more));
    return !lexicon.hasWordBeginning(slip) && starts.some((start) => isSlip(slip, start, lexicon.has(right)));
  });
}

function withoutEnd(word: string): string {
  return word.replace(/[,.;:?!]$/, "");
}

function isSlip(typed: string, meant: string, isKnown: boolean): boolean {
  // One character of Chinese or one syllable of Korean is as much as a word.
  const isSpelt = (word: string): boolean =>
    /^[\p{L}\p{M}']+$/u.test(word) && !UNSPACED.test(word) && !/\p{sc=Hangul}/u.test(word);
  if (!isSpelt(typed) || !isSpelt(meant)) return false;
  if (typed.length < (isKnown ? MIN_LETTERS : MIN_LETTERS_OF_UNKNOWN_WORD)) return false;
  return isWithin(typed, meant, isKnown && typed.length >= MIN_LETTERS_FOR_TWO ? 2 : 1);
}

/** Whether so many letters, each added, dropped, changed or swapped with the next, can turn `a` into `b`. */
function isWithin(a: string, b: string, edits: number): boolean {
  if (a === b) return true;
  if (a && a[0] === b[0]) return isWithin(a.slice(1), b.slice(1), edits);
  const after = (fromA: number, fromB: number): boolean => isWithin(a.slice(fromA), b.slice(fromB), edits - 1);
  return edits > 0 && (after(1, 0) || after(0, 1) || after(1, 1) || (a[0] === b[1] && a[1] === b[0] && after(2, 2)));
}
