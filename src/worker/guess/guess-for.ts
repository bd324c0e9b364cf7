// The guess for a draft: from the counts of words, and from the language model where it is in use and in time.
import { guess } from "../../core/guess/guess";
import { guessable } from "../../core/guess/manners";
import { mixedGuesser, type AskDevice } from "../../core/guess/mixed-guess";
import { primerFor, type Primer } from "../../core/guess/primer";
import type { Thread } from "../../core/guess/thread";
import { wordGuesser, type WordGuesser } from "../../core/guess/word-guess";
import { Candidates, DEVICE_WAIT_MS } from "../../protocol/device";
import { english } from "../base/english";
import { sleep } from "../base/waiting";
import { askDevice, isDeviceInUse } from "./device";
import { pastWords } from "./past-words";

/** What the guess may learn from, beside the draft and the word lists. */
export interface Surroundings {
  thread: Thread;
  /** Past questions, the best first. */
  past: readonly string[];
}

async function wordsFor(draft: string, { thread, past }: Surroundings): Promise<WordGuesser> {
  return wordGuesser(draft, { thread, history: pastWords(past), english: await english() });
}

export async function guessFor(draft: string, around: Surroundings, signal: AbortSignal): Promise<string | null> {
  const text = guessable(draft);
  if (text === null) return null;
  if (!(await isDeviceInUse())) return guess(text, await wordsFor(text, around));
  const ask = askInTime(primerFor(around.thread.passages, around.past), signal);
  return guess(text, mixedGuesser(await wordsFor(text, around), ask));
}

/** Gives up when the wait is over, or a newer key has come. A late reply is not wasted: the model keeps what it read. */
function askInTime(primer: Primer, signal: AbortSignal): AskDevice {
  let isOver = false;
  const over = sleep(DEVICE_WAIT_MS, signal)
    .catch(() => null)
    .then(() => void (isOver = true));
  return async (before, begun, bar) => {
    if (isOver) return null;
    const reply = await Promise.race([askDevice({ ask: "words", primer, before, begun, bar }), over]);
    return Candidates.safeParse(reply).data ?? null;
  };
}

/** Starts the reads that a guess would otherwise make one after another. */
export function preloadGuess(): void {
  void english();
  void isDeviceInUse();
}

/** Does ahead of the first key what it would otherwise wait for. */
export async function prepareGuess(around: Surroundings): Promise<void> {
  void askDevice({ ask: "read", primer: primerFor(around.thread.passages, around.past), draft: "" });
  await guess("what is the diff", await wordsFor("what is the diff", around));
}
