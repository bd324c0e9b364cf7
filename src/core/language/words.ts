// How a text falls into words.
import { segmentsOf, UNSPACED } from "../text/text";

const LETTERS = String.raw`[\p{L}\p{N}][\p{L}\p{N}\p{M}]*`;
// "don't", "COVID-19", "Node.js" and "snake_case" are each one word.
const JOINER = String.raw`['’._\-]`;
const WORD = `${LETTERS}(?:${JOINER}${LETTERS})*`;
const TOKEN = new RegExp(String.raw`${WORD}|\n|\S`, "gu");
const WHOLE_WORD = new RegExp(`^${WORD}$`, "u");
const ENDS_IN_JOINER = new RegExp(String.raw`(?<=[\p{L}\p{N}\p{M}])${JOINER}$`, "u");

// Longer ones are hashes and the like.
const MAX_WORD_LENGTH = 40;
const MAX_PIECES = 3;

/** The words of a text, its line breaks, and each of its other marks. */
export function tokenize(text: string): string[] {
  const tokens = text.match(TOKEN) ?? [];
  if (!UNSPACED.test(text)) return tokens;
  return tokens.flatMap((run) => (UNSPACED.test(run) ? Array.from(segmentsOf(run), ({ segment }) => segment) : run));
}

export function isWord(token: string): boolean {
  return token.length <= MAX_WORD_LENGTH && WHOLE_WORD.test(token);
}

/** The form in which words are counted. An accent makes another word, so that no guess misspells one. */
export function wordKey(word: string): string {
  const small = word.toLowerCase();
  return /^[ -~]*$/.test(small)
    ? small
    : small
        .normalize()
        .replace(/i\u0307/g, "i")
        .replace(/ς/g, "σ")
        .replace(/’/g, "'");
}

/** The letters of the word that `text` ends in. Empty after a space, and null after any other mark. */
export function begunWord(text: string): string | null {
  if (/\s$/.test(text)) return "";
  const joiner = ENDS_IN_JOINER.exec(text)?.[0] ?? "";
  const last = tokenize(text.slice(0, text.length - joiner.length)).at(-1) ?? "";
  return isWord(last) ? last + joiner : null;
}

/** Where the begun word may start, the earliest first. Without spaces, half a word is cut into pieces like several. */
export function begunWords(text: string): string[] {
  if (!UNSPACED.test(text.slice(-1))) return [begunWord(text)].filter((word) => word !== null);
  const pieces = tokenize(text).slice(-MAX_PIECES);
  const ends = pieces.map((_, index) => pieces.slice(index).join(""));
  return ends.filter((end) => text.endsWith(end) && isWord(end));
}

/** What stands between a text and its next word. */
export function gapBetween(text: string, word: string): string {
  return /\s$/.test(text) || UNSPACED.test(text.slice(-1)) || UNSPACED.test(word.charAt(0)) ? "" : " ";
}
