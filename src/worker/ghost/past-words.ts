// Counts the words of the history for the guess, a slice at a time.
import { corpus, type Corpus } from "../../core/guess/ngram/corpus";
import { wordsToLearn } from "../../core/history/keeping";

// A few milliseconds of work, so that a key which comes meanwhile does not wait.
const SLICE = 200;

// The history makes a new array at each change, so the words of a forgotten question go with the old one.
const counted = new WeakMap<readonly string[], Corpus>();

/** The words of `questions`, as far as they are counted yet. */
export function pastWords(questions: readonly string[]): Corpus {
  const known = counted.get(questions);
  if (known) return known;
  const words = corpus();
  counted.set(questions, words);
  // The best go last, since a corpus looks first at what it was given last.
  count(questions.toReversed(), words);
  return words;
}

function count(left: string[], words: Corpus): void {
  for (const question of left.splice(0, SLICE)) words.add(wordsToLearn(question), 1, "question");
  if (left.length > 0) setTimeout(() => count(left, words));
}
