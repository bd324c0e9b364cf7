import { searchable } from "../text/match";
import { partitionPoint } from "../text/binary-search";
import { UNSPACED } from "../text/text";

// One character of Chinese or one syllable of Korean is as much as a word, and a digit is never a slip.
const SPELT = new RegExp(String.raw`[\p{L}--${UNSPACED.source}--\p{sc=Hangul}]{5,}`, "gv");
const MIN_LETTERS = 5;

/** The words of the history, to find what a slip was meant for without reading any question. */
export interface Spelling {
  learn(folded: string): void;
  /** What begins a known word and is one slip away from `typed`. Nothing if `typed` itself begins one. */
  mend(typed: string): string[];
}

export function spelling(): Spelling {
  const known = new Set<string>();
  const sorted: string[] = [];
  const placeOf = (start: string): number => partitionPoint(sorted.length, (place) => (sorted[place] ?? "") >= start);
  const beginsAWord = (start: string): boolean => sorted[placeOf(start)]?.startsWith(start) ?? false;

  /** Each letter that follows `start` in some word. */
  function* lettersAfter(start: string): Generator<string> {
    for (let word = sorted[placeOf(`${start}\0`)]; word?.startsWith(start);) {
      const letter = word.charAt(start.length);
      yield letter;
      word = sorted[placeOf(`${start}${letter}\uffff`)];
    }
  }

  return {
    learn(folded) {
      for (const word of searchable(folded).match(SPELT) ?? []) {
        if (!known.has(word)) sorted.splice(placeOf(word), 0, word);
        known.add(word);
      }
    },
    mend(typed) {
      if (typed.match(SPELT)?.[0] !== typed || beginsAWord(typed)) return [];
      const mended = Array.from(typed).flatMap((_, at) =>
        ["", ...lettersAfter(typed.slice(0, at))].flatMap((letter) => mendedAt(typed, at, letter)),
      );
      return [...new Set(mended)].filter(beginsAWord);
    },
  };
}

/** `word` with its letter at `at` dropped, swapped with the next, changed to `letter`, or put after `letter`. */
function mendedAt(word: string, at: number, letter: string): string[] {
  const [before, own, after] = [word.slice(0, at), word.charAt(at), word.slice(at + 1)];
  const swapped = before + after.charAt(0) + own + after.slice(1);
  return [before + after, swapped, before + letter + after, before + letter + own + after].filter(
    (mended) => mended.length >= MIN_LETTERS,
  );
}
