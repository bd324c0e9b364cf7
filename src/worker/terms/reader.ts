// Finds the terms of one tab's open thread. They are cached by passage, since only the last one changes as an answer is written.
import { cluesFor } from "../../core/guess/guess-from";
import type { Thread } from "../../core/guess/thread";
import type { PassageWithTerms } from "../../core/terms/listing";
import { termsOf, type Term } from "../../core/terms/terms";
import { languagesFor } from "../base/languages";
import { NEVER, sleep } from "../base/waiting";

/** Gives the passages of a thread with their terms. */
export type TermReader = (thread: Thread) => Promise<PassageWithTerms[]>;

export function termReader(): TermReader {
  const readings = new WeakMap<Thread, Promise<PassageWithTerms[]>>();
  let cache = new Map<string, readonly Term[]>();

  async function read(thread: Thread): Promise<PassageWithTerms[]> {
    const languages = await languagesFor(cluesFor("", { thread, past: [] }));
    const passages: PassageWithTerms[] = [];
    for (const passage of thread.passages) {
      // Each new passage is read in a task of its own, so that a ghost does not wait for a long thread.
      if (!cache.has(passage.text)) await sleep(0, NEVER);
      passages.push({ ...passage, terms: cache.get(passage.text) ?? termsOf(passage, languages) });
    }
    cache = new Map(passages.map(({ text, terms }) => [text, terms]));
    return passages;
  }

  return (thread) => {
    const reading = readings.get(thread) ?? read(thread);
    readings.set(thread, reading);
    return reading;
  };
}
