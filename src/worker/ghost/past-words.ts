// Counts the words of the history, and the terms of its answers, for the guess. It counts a slice at a time.
import { corpus, type Corpus } from "../../core/guess/ngram/corpus";
import { wordsToLearn } from "../../core/history/keeping";
import type { Question } from "../../core/history/question";
import { rememberedTerms } from "../../core/terms/remembered";

// A few milliseconds of work, so that a keystroke which comes meanwhile does not wait.
const SLICE = 200;

/** The word counts of some questions. They are partial until the counting has finished. */
export const pastWords = counter(corpus, (words, question: string) => words.add(wordsToLearn(question), 1, "question"));

/** The term counts of some questions. They are partial until the counting has finished. */
export const pastTerms = counter(rememberedTerms, (terms, question: Question) =>
  terms.addTermsOf(question, Date.now()),
);

/**
 * Returns a function that gives the counts for the history's items, which come in a new array after each change. It counts
 * incrementally. A corpus cannot remove an item, so it is rebuilt if any item has been deleted.
 */
function counter<Item, Counts extends Corpus>(
  create: () => Counts,
  add: (counts: Counts, item: Item) => void,
): (items: readonly Item[]) => Corpus {
  const nothing = create();
  let counts = create();
  let known: readonly Item[] = [];
  let waiting: Item[] = [];

  function countSlice(): void {
    for (const item of waiting.splice(0, SLICE)) add(counts, item);
    if (waiting.length > 0) setTimeout(countSlice);
  }

  return (items) => {
    // A private draft is given no history, which must not reset the counts that other tabs use.
    if (items.length === 0) return nothing;
    if (items === known) return counts;
    const counted = new Set(known);
    const fresh = items.filter((item) => !counted.has(item));
    const hasLostOne = items.length - fresh.length < known.length;
    if (hasLostOne) counts = create();
    // The best-ranked items are added last, since a corpus searches its newest items first.
    waiting = hasLostOne ? items.toReversed() : [...waiting, ...fresh.reverse()];
    known = items;
    countSlice();
    return counts;
  };
}
