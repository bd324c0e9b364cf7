import { searchable } from "../text/match";
import { UNSPACED } from "../text/text";

const IN_WORD = String.raw`[\p{L}\p{N}\p{M}]`;
const SPACED = `[${IN_WORD}--${UNSPACED.source}]`;
// In text without spaces, any character may begin a word.
const WORD_START = new RegExp(`(?<!${SPACED})${SPACED}{3,4}|[${IN_WORD}&&${UNSPACED.source}]`, "gv");

/**
 * The first three and the first four letters of each word in a folded text. A question that holds the words of a line
 * has all of the line's. The fourth letter keeps "theory" apart from "the".
 */
export function wordStarts(folded: string): Set<string> {
  const starts = new Set<string>();
  for (const start of searchable(folded).match(WORD_START) ?? []) starts.add(start).add(start.slice(0, 3));
  return starts;
}
