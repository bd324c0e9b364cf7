import { partitionPoint } from "../../core/text/binary-search";
import { wordKey } from "../../core/language/words";

/** The language model's tokens. */
export interface Vocabulary {
  encode: (text: string) => number[];
  /** The text of each token. One that holds only part of a character has U+FFFD for it. */
  pieces: readonly string[];
  /** The tokens that go on with the word before them, as "oes" and "'s" do. */
  inWord: readonly number[];
  /** The tokens that begin with a space. */
  beforeWord: readonly number[];
  /** The tokens that begin with `key`, or that `key` begins with, ignoring case. */
  agreeing: (key: string) => number[];
}

export function vocabularyOf(pieces: readonly string[], encode: (text: string) => number[]): Vocabulary {
  const keys = pieces.map(wordKey);
  const tokens = [...pieces.keys()];
  const keyOf = (token = -1): string => keys[token] ?? "";
  const sorted = tokens.toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
  const from = (key: string): number => partitionPoint(sorted.length, (place) => keyOf(sorted[place]) >= key);
  return {
    encode,
    pieces,
    inWord: tokens.filter((token) => /^(?:[\p{L}\p{N}\p{M}\ufffd]|'\p{L}|['-]$)/u.test(keyOf(token))),
    beforeWord: tokens.filter((token) => keyOf(token).startsWith(" ")),
    agreeing(key) {
      const starts = Array.from({ length: key.length - 1 }, (_, index) => key.slice(0, index + 1));
      const shorter = starts.flatMap((start) => sorted.slice(from(start), from(`${start}\0`)));
      return [...shorter, ...sorted.slice(from(key), from(`${key}\uffff`))];
    },
  };
}
