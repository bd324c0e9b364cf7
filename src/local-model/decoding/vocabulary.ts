// The language model's tokens, indexed for the searches. Tokens are found by their text with a binary search.
import { wordKey } from "../../core/language/words";
import { partitionPoint } from "../../core/text/binary-search";

// A word goes on with a letter, a digit, a mark or a part of a character; with an ending like "'s"; or with a lone ' or
// -.
const CONTINUES_WORD = /^(?:[\p{L}\p{N}\p{M}\ufffd]|'\p{L}|['-]$)/u;

export interface Vocabulary {
  encode: (text: string) => number[];
  /** The text of each token. A token that holds only a part of a character has U+FFFD for it. */
  pieces: readonly string[];
  /** The tokens that continue the word before them, as "oes" and "'s" do. */
  wordContinuations: readonly number[];
  /** The tokens that begin with a space. */
  wordStarts: readonly number[];
  /** Gives the tokens that token healing allows: the prefixes of `key`, and those that begin with it, ignoring case. */
  tokensMatching: (key: string) => number[];
}

export function vocabularyOf(pieces: readonly string[], encode: (text: string) => number[]): Vocabulary {
  const keys = pieces.map(wordKey);
  const keyOf = (token: number | undefined): string => (token === undefined ? "" : (keys[token] ?? ""));
  const tokens = [...pieces.keys()];
  const sorted = tokens.toSorted((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));

  const lowerBound = (key: string): number => partitionPoint(sorted.length, (index) => keyOf(sorted[index]) >= key);
  const equalTo = (key: string): number[] => sorted.slice(lowerBound(key), lowerBound(`${key}\0`));
  const startingWith = (key: string): number[] => sorted.slice(lowerBound(key), lowerBound(`${key}\uffff`));

  return {
    encode,
    pieces,
    wordContinuations: tokens.filter((token) => CONTINUES_WORD.test(keyOf(token))),
    wordStarts: tokens.filter((token) => keyOf(token).startsWith(" ")),
    tokensMatching(key) {
      const properPrefixes = Array.from({ length: key.length - 1 }, (_, index) => key.slice(0, index + 1));
      return [...properPrefixes.flatMap(equalTo), ...startingWith(key)];
    },
  };
}
