// Splits a text into words. The rules are the same for every language, since one text may mix several.
import { isInsideKana, MAX_LINE_LENGTH, segmentsOf, UNSPACED } from "../text/text.ts";

const LETTERS = String.raw`[\p{L}\p{N}][\p{L}\p{N}\p{M}]*`;
// "don't", "COVID-19", "Node.js" and "snake_case" are each one word. So are words with the Persian half-space, the
// zero-width joiner of India's scripts, the Catalan middle dot or Hebrew's marks of abbreviation inside them.
const JOINER = String.raw`(?:['’._\-·׳״]|\u200c|\u200d)`;
// So are "250,000", "250 000", "12:30" and "24/7".
const DIGIT_JOINER = String.raw`(?<=\d)[,:/](?=\d)|(?<=(?<![\p{L}\p{N}])\d{1,3})[ \u00a0\u202f](?=\d{3}(?!\d))`;
// In French and Italian a short word loses its vowel before the next, and stays a word: "l'éolienne" is two.
const ELIDED = "[cdjlmnst]|(?:jus|lors|puis|quoi)?qu|(?:a|da|de|ne|su|que)ll|quest|un|cos|com|dov";
const ELISION = String.raw`(?:${ELIDED})['’](?![bcdfgj-np-tv-xz\s])`;
const WORD = `${ELISION}|${LETTERS}(?:(?:${JOINER}|${DIGIT_JOINER})${LETTERS})*`;

const TOKEN = new RegExp(String.raw`${WORD}|\n|\S`, "giu");
const WHOLE_WORD = new RegExp(`^(?:${WORD})$`, "iu");
const ENDS_IN_ELISION = new RegExp(String.raw`(?<![\p{L}\p{N}])${ELISION}$`, "iu");
const ENDS_IN_JOINER = new RegExp(String.raw`(?<=[\p{L}\p{N}\p{M}])${JOINER}$`, "u");
const APOSTROPHE = /['’]/;
const CONTRACTION = /^(?:it|that|what|who|where|when|why|how|t?here|s?he|let)'s$|'(?:t|re|ve|ll|d|m|hui)$/;

// Longer tokens are hashes and the like.
const MAX_WORD_LENGTH = 40;
const MAX_PIECES = 3;

/** The words of a text, its line breaks, and each punctuation mark or symbol. */
export function tokenize(text: string): string[] {
  let tokens: string[] = text.match(TOKEN) ?? [];
  if (APOSTROPHE.test(text)) tokens = tokens.flatMap(withEndingApart);
  if (!UNSPACED.test(text)) return tokens;
  return tokens.flatMap((run) => (UNSPACED.test(run) ? wordsIn(run) : run));
}

/** The words of a run of letters in a script without spaces. */
function wordsIn(run: string): string[] {
  const starts = Array.from(segmentsOf(run), ({ index }) => index).filter((index) => !isInsideKana(run, index));
  return starts.map((start, number) => run.slice(start, starts[number + 1]));
}

/** The possessive in "Franklin's", and the Turkish case ending in "Ankara'da", are no part of the name. */
function withEndingApart(token: string): string[] {
  const apostrophe = token.search(/['’]\p{Ll}{1,8}$/u);
  if (apostrophe < 2 || CONTRACTION.test(wordKey(token))) return [token];
  const ending = token.slice(apostrophe);
  const isName = /^[\p{Lu}\d]/u.test(token);
  return isName || wordKey(ending) === "'s" ? [token.slice(0, apostrophe), ending] : [token];
}

export function isWord(token: string): boolean {
  return token.length <= MAX_WORD_LENGTH && WHOLE_WORD.test(token);
}

/** The normalised form, or key, under which a word is counted. Accents are kept, so that no guess misspells a word. */
export function wordKey(word: string): string {
  const small = word.toLowerCase();
  if (/^[ -~]*$/.test(small)) return small;
  return small.normalize().replaceAll("i\u0307", "i").replaceAll("ς", "σ").replaceAll("’", "'");
}

/** Whether a new word may begin right at the end of `text`. */
export function isBetweenWords(text: string): boolean {
  return /\s$/.test(text) || ENDS_IN_ELISION.test(text.slice(-MAX_WORD_LENGTH));
}

/** The letters of the word that `text` ends in. The result is empty between words, and null after punctuation. */
export function begunWord(text: string): string | null {
  if (isBetweenWords(text)) return "";
  const joiner = ENDS_IN_JOINER.exec(text)?.[0] ?? "";
  const last = tokenize(text.slice(0, text.length - joiner.length)).at(-1) ?? "";
  return isWord(last) ? last + joiner : null;
}

export function withoutBegunWord(text: string): string {
  const begun = begunWord(text.slice(-MAX_LINE_LENGTH)) ?? "";
  return text.slice(0, text.length - begun.length);
}

/** Each suffix of `text` that may be the start of a word, the longest first. */
export function begunWords(text: string): string[] {
  if (UNSPACED.test(text.slice(-1))) {
    // In a script without spaces, the segmenter may split an unfinished word into several.
    const pieces = tokenize(text).slice(-MAX_PIECES);
    const ends = pieces.map((_, index) => pieces.slice(index).join(""));
    return ends.filter((end) => text.endsWith(end) && isWord(end));
  }
  const whole = begunWord(text);
  if (whole === null) return [];
  // A compound may be new although its last part is known, as in "post-withdrawal".
  const lastPart = whole.slice(whole.lastIndexOf("-") + 1);
  return lastPart && lastPart !== whole ? [whole, lastPart] : [whole];
}

/** The separator between a text and its next word: a space, or nothing. */
export function gapBetween(text: string, word: string): string {
  return isBetweenWords(text) || UNSPACED.test(text.slice(-1)) || UNSPACED.test(word.charAt(0)) ? "" : " ";
}
