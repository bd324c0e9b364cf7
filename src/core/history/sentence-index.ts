// Finds past questions by the start of a sentence other than their first. Sentences are bucketed by their first letters,
// and stored as offsets into their question's lookup key, so that no text is stored twice.
import { fold, sentenceStarts } from "../text/text";

/** A sentence is found once this many characters of it are typed. */
const FILED_LENGTH = 5;
// Sentences that share this much of their start are as good as the same.
const COMPARED_LENGTH = 80;

interface Sentence {
  questionNumber: number;
  placeInKey: number;
}

export interface SentenceIndex {
  add(questionNumber: number, text: string): void;
  /** The numbers of up to `count` questions, of those whose sentences share the longest start with `typed`. */
  nearest(typed: string, count: number): number[];
}

/** `keyOf` returns the lookup key of the question with a number, or undefined if it has been deleted. */
export function sentenceIndex(keyOf: (questionNumber: number) => string | undefined): SentenceIndex {
  const byStart = new Map<string, Sentence[]>();

  function sharedLength({ questionNumber, placeInKey }: Sentence, typed: string): number {
    const key = keyOf(questionNumber) ?? "";
    let length = 0;
    while (length < typed.length && key[placeInKey + length] === typed[length]) length++;
    return length;
  }

  return {
    add(questionNumber, text) {
      const starts = sentenceStarts(text);
      let placeInKey = 0;
      for (let index = 1; index < starts.length; index++) {
        placeInKey += fold(text.slice(starts[index - 1], starts[index])).length;
        const start = keyOf(questionNumber)?.slice(placeInKey, placeInKey + FILED_LENGTH) ?? "";
        const sentences = byStart.get(start) ?? [];
        sentences.push({ questionNumber, placeInKey });
        byStart.set(start, sentences);
      }
    },
    nearest(typed, count) {
      const folded = fold(typed.slice(0, COMPARED_LENGTH));
      const sentences = byStart.get(folded.slice(0, FILED_LENGTH)) ?? [];
      const lengths = sentences.map((sentence) => sharedLength(sentence, folded));
      const longest = lengths.reduce((most, length) => Math.max(most, length), FILED_LENGTH);
      const nearest = sentences.filter((_, index) => lengths[index] === longest);
      return nearest.slice(-count).map(({ questionNumber }) => questionNumber);
    },
  };
}
