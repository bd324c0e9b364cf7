import { guess } from "../../core/guess/guess";
import { wordGuesser } from "../../core/guess/word-guess";
import type { Thread } from "../../core/guess/thread";
import { english } from "../base/english";
import { pastWords } from "./past-words";

/** What the guess may learn from, beside the draft and the word lists. */
export interface Surroundings {
  thread: Thread;
  /** Past questions, the best first. */
  past: readonly string[];
}

export async function guessFor(draft: string, { thread, past }: Surroundings): Promise<string | null> {
  return guess(draft, wordGuesser(draft, { thread, history: pastWords(past), english: await english() }));
}

/** Does ahead of the first key what it would otherwise wait for. */
export async function prepareGuess(surroundings: Surroundings): Promise<void> {
  await guessFor("what is the diff", surroundings);
}
