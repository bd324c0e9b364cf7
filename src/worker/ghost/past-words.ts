// Counts the words of the history, and the terms of its answers, for the guess. It counts a slice at a time.
import { corpus, type Corpus } from "../../core/guess/ngram/corpus";
import { wordsToLearn } from "../../core/history/keeping";
import type { Question } from "../../core/history/question";
import { rememberedTerms } from "../../core/terms/remembered";

// A few milliseconds of work, so that a key which comes meanwhile does not wait.
const SLICE = 200;

// The history makes a new array at each change, so the words of a forgotten question go with the old one.
const counted = new WeakMap<readonly unknown[], Corpus>();

/** The words of `questions`, as far as they are counted yet. */
export function pastWords(questions: readonly string[]): Corpus {
  return countOnce(questions, corpus, (words, question) => words.add(wordsToLearn(question), 1, "question"));
}

/** The terms of `questions`, as far as they are counted yet. */
export function pastTerms(questions: readonly Question[]): Corpus {
  return countOnce(questions, rememberedTerms, (terms, question) => terms.addTermsOf(question, Date.now()));
}

function countOnce<Item, Counts extends Corpus>(
  items: readonly Item[],
  create: () => Counts,
  add: (counts: Counts, item: Item) => void,
): Corpus {
  const known = counted.get(items);
  if (known) return known;
  const counts = create();
  counted.set(items, counts);
  // The best go last, since a corpus looks first at what it was given last.
  const left = items.toReversed();
  function countSlice(): void {
    for (const item of left.splice(0, SLICE)) add(counts, item);
    if (left.length > 0) setTimeout(countSlice);
  }
  countSlice();
  return counts;
}
