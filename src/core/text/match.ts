// Matches a typed line against a past question, by prefix or by the starts of its words.
import { fold, UNSPACED } from "./text";

// Words that most English questions hold. Finding them in a past question says nothing about its topic.
export const STOP_WORDS = (
  "about and any are at be by can could did does for from get has have hows if into is its me my need not of on or " +
  "should that the their there this to was were whats when wheres which whos why will with would your"
).split(" ");

// "C++" and "C#" are not "C".
const WORD = /[\p{L}\p{N}\p{M}]+(?:'[\p{L}\p{M}]+)*[+#]*/gu;
const IN_WORD = /[\p{L}\p{N}\p{M}]/u;

/** How a past question fits the typed line. */
export type Fit = "prefix" | "words" | null;

/** An extra test of a match: the letters at `at` in a question's key matched those from `from` to `to` in the folded line. */
export type Agrees = (key: string, at: number, from: number, to: number) => boolean;

interface Word {
  letters: string;
  from: number;
}

/** Prepares `line` once, to be tried against the lookup keys (see `keyOf`) of many questions. */
export function matcher(line: string, agrees: Agrees = () => true): (key: string) => Fit {
  const typed = fold(line);
  const words = neededWords(line);
  const mayBeLoose = words.some(({ letters }) => isLongEnough(letters));

  /** Whether a word of the question begins with `letters`. */
  function holds(key: string, { letters, from }: Word): boolean {
    const text = searchable(key);
    for (let at = text.indexOf(letters); at >= 0; at = text.indexOf(letters, at + 1)) {
      const before = text.charAt(at - 1);
      const isStart = !IN_WORD.test(before) || UNSPACED.test(before + letters.charAt(0));
      if (isStart && agrees(key, at, from, from + letters.length)) return true;
    }
    return false;
  }

  return (key) => {
    if (key.startsWith(typed) && agrees(key, 0, 0, typed.length)) return "prefix";
    return mayBeLoose && words.every((word) => holds(key, word)) ? "words" : null;
  };
}

/** The words of `line` that say something about its topic, longest first. */
export function contentWords(line: string): string[] {
  return neededWords(line)
    .map(({ letters }) => letters)
    .filter(isLongEnough);
}

/** All but the stop words, without apostrophes. The longest rules out the most questions, so it comes first. */
function neededWords(line: string): Word[] {
  return Array.from(fold(line).matchAll(WORD), ({ 0: word, index }) => ({
    letters: word.replaceAll("'", ""),
    from: index,
  }))
    .filter(({ letters }) => !isStopWord(letters))
    .sort((a, b) => b.letters.length - a.letters.length);
}

/** The start of a stop word counts as one, since it may be half typed. A letter alone may be a name: "vitamin D". */
function isStopWord(word: string): boolean {
  return word.length === 1 ? "ai".includes(word) : STOP_WORDS.some((common) => common.startsWith(word));
}

function isLongEnough(word: string): boolean {
  return UNSPACED.test(word) || word.length >= 3;
}

/** The text to search for a question's key. "l'hôtel" is found by "hotel", "what's" by "whats", and "Köln" by "koeln". */
export function searchable(key: string): string {
  const [folded = "", exact = ""] = key.split("\0", 2);
  const text = folded.includes("'") ? `${folded} ${folded.replaceAll("'", "")}` : folded;
  const speltOut = exact.replace(/[äöüøå]/g, (letter) => (letter === "å" ? "aa" : `${fold(letter)}e`));
  return speltOut === exact ? text : `${text} ${fold(speltOut)}`;
}
