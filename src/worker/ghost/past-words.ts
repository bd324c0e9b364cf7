// Counts the words of the history for the guess, a slice at a time.
import { holdsSecret } from "../../core/guard/guard";
import { corpus, type Corpus } from "../../core/guess/ngram/corpus";
import { MAX_LINE_LENGTH } from "../../core/text/text";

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
  for (const question of left.splice(0, SLICE)) {
    // An older release, or its export, may have kept what the guard now knows for a secret.
    if (!holdsSecret(question)) words.add(question.slice(0, MAX_LINE_LENGTH), 1, "question");
  }
  if (left.length > 0) setTimeout(() => count(left, words));
}
