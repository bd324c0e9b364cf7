// The terms that are kept with past questions: how a search finds them, and how the guess counts them.
import { beginsWithCapital } from "../guess/casing";
import { corpus, type Corpus } from "../guess/ngram/corpus";
import type { Question } from "../history/question";
import { wordKeysIn } from "../language/clues";
import { tokenize, wordKey } from "../language/words";
import { contentWords, matcher, searchable } from "../text/match";
import { fold, MAX_LINE_LENGTH } from "../text/text";

// A term that is this old counts half, and one that is twice as old a third.
const HALF_WEIGHT_AGE_MS = 30 * 24 * 3_600_000;

const foldedTerms = new WeakMap<readonly string[], string>();

/** Returns a function that gives the term by which `line` finds a question, unless the question's own words are enough. */
export function termFinder(line: string): (question: Question) => string | undefined {
  const fitOf = matcher(line);
  const words = contentWords(line).map((word) => ({ word, fits: matcher(word) }));
  return ({ text, terms }) => {
    if (!terms) return undefined;
    const folded = foldedTerms.get(terms) ?? searchable(fold(terms.join(" ")));
    foldedTerms.set(terms, folded);
    // The matcher is slow, and this rules out nearly every question first.
    if (!words.some(({ word }) => folded.includes(word))) return undefined;
    const question = fold(text);
    if (!fitOf(`${question} ${folded}`)) return undefined;
    const missing = words.filter(({ fits }) => !fits(question));
    const countHeld = (term: string): number => missing.filter(({ fits }) => fits(fold(term))).length;
    return terms.filter(countHeld).sort((a, b) => countHeld(b) - countHeld(a))[0];
  };
}

/** Counts the terms of past questions for the guess. Each is taken to be in the language of its question. */
export interface RememberedTerms extends Corpus {
  addTermsOf(question: Question, now: number): void;
}

export function rememberedTerms(): RememberedTerms {
  const words = corpus();
  const questionOf = new Map<string, string>();
  return {
    ...words,
    addTermsOf({ text, terms = [], askedAt }, now) {
      const lines = terms.join("\n");
      words.add(lines, 1 / (1 + Math.max(0, now - askedAt) / HALF_WEIGHT_AGE_MS), "answer");
      for (const word of tokenize(lines)) questionOf.set(wordKey(word), text);
    },
    isName: (key) => beginsWithCapital(words.spell(key) ?? ""),
    sentencesWith(key) {
      const question = questionOf.get(key);
      return question ? [wordKeysIn(question.slice(0, MAX_LINE_LENGTH))] : [];
    },
  };
}
