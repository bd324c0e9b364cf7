// The guess for a draft: from the counts of words, and from the language model where it is in use and in time.
import { guess } from "../../core/guess/guess";
import { redactedDraft } from "../../core/guess/safety";
import { mixedGuesser } from "../../core/guess/mixed-guess";
import { primerFor } from "../../core/guess/primer";
import type { Thread } from "../../core/guess/thread";
import { wordGuesser, type WordGuesser } from "../../core/guess/ngram/word-guess";
import { english } from "../base/english";
import { lazy } from "../base/lazy";
import { hasLanguageModel, predictInTime, readAhead } from "./language-model";
import { pastWords } from "./past-words";

/** What the guess may learn from, beside the draft and the word lists. */
export interface Surroundings {
  thread: Thread;
  /** Past questions, the best first. */
  past: readonly string[];
}

const languages = lazy(async () => [{ code: "en", lexicon: await english(), modelHelps: true }]);

async function wordsFor(draft: string, { thread, past }: Surroundings): Promise<WordGuesser> {
  return wordGuesser(draft, { thread, history: pastWords(past), languages: await languages() });
}

export async function guessFor(draft: string, around: Surroundings, signal: AbortSignal): Promise<string | null> {
  const text = redactedDraft(draft);
  if (text === null) return null;
  if (!(await hasLanguageModel())) return guess(text, await wordsFor(text, around));
  const ask = predictInTime(primerFor(around.thread.passages, around.past), signal);
  return guess(text, mixedGuesser(await wordsFor(text, around), ask));
}

/** Starts the reads that a guess would otherwise make one after another. */
export function preloadGuess(): void {
  void english();
  void hasLanguageModel();
}

/** Does ahead of the first key what it would otherwise wait for. */
export async function prepareGuess(around: Surroundings): Promise<void> {
  void readAhead(primerFor(around.thread.passages, around.past));
  await guess("what is the diff", await wordsFor("what is the diff", around));
}
