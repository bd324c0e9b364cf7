// Matches diacritics one way: plain letters find accented ones, but "pêche" does not find "péché".
import type { Agrees } from "../text/match";
import { exactIn, fold, lowerCase } from "../text/text";

// In these characters, what folding removes is a variant way of typing, not a diacritic.
const UNMARKED = /[\s\p{sc=Hangul}\p{scx=Hiragana}\p{scx=Katakana}\uff00-\uffefكيى]/u;

/** For each character of the folded text, the accented letter that it came from, decomposed, or else "". */
function diacriticsOf(text: string): string[] {
  const letters =
    lowerCase(text)
      .replace(/\s+/g, " ")
      .trimStart()
      .match(/\P{M}\p{M}*/gu) ?? [];
  return letters.flatMap((letter) => {
    const plain = letter === " " ? letter : fold(letter);
    const mark = plain === letter || UNMARKED.test(letter.charAt(0)) ? "" : letter.normalize("NFD");
    return Array.from({ length: plain.length }, () => mark);
  });
}

/** Each diacritic in `line` must be on the stored letter too. If `orPlain`, a stored letter with none also matches. */
export function hasDiacriticsOf(line: string, orPlain: boolean): Agrees {
  const typed = diacriticsOf(line);
  if (!typed.some(Boolean)) return () => true;
  return (key, at, from, to) => {
    const stored = diacriticsOf(exactIn(key)).slice(at);
    return typed.slice(from, to).every((mark, index) => {
      const other = stored[index] ?? "";
      return (orPlain && !other) || Array.from(mark).every((part) => other.includes(part));
    });
  };
}

/** Whether an accented word of `line` occurs in `text` with different diacritics, which makes it another word. */
export function hasOtherDiacritics(text: string, line: string): boolean {
  const markedWords = (words: string): string[] =>
    (lowerCase(words).match(/[\p{L}\p{M}]+/gu) ?? []).filter((word) => diacriticsOf(word).some(Boolean));
  const typed = markedWords(line);
  const stored = typed.length > 0 ? markedWords(text) : [];
  return typed.some((word) => !stored.includes(word) && stored.some((other) => fold(other) === fold(word)));
}
