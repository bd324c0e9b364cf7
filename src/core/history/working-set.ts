// Chooses which questions are held in memory. The worker reads and indexes those at each start, so their total length is
// bounded: they are the best-ranked that fit. The rest are archived, and are read from disk on demand.
import type { KeyedQuestion } from "./question";

/** In characters. That is about 20,000 short questions, or 1,000 long ones. */
export const WORKING_LENGTH = 1_000_000;
// Adding one question at a time may exceed the limit by this much, so that evictions happen in rare batches.
const SLACK = 100_000;
// A question in memory is not evicted for one that ranks only this much higher, as happens in an undated import.
const HEAD_START = 0.001;

/** The questions that must go to the archive once the `changed` ones have joined those that are `held`. */
export function overflowOf(
  held: ReadonlyMap<string, KeyedQuestion>,
  changed: readonly KeyedQuestion[],
): KeyedQuestion[] {
  const changedKeys = new Set(changed.map(({ key }) => key));
  const all = [...held.values()].filter(({ key }) => !changedKeys.has(key)).concat(changed);
  if (lengthOf(all) <= WORKING_LENGTH + (changed.length > 1 ? 0 : SLACK)) return [];
  const ranked = all.map((question) => ({
    question,
    rank: question.score + (held.has(question.key) ? HEAD_START : 0),
  }));
  let length = 0;
  return ranked
    .sort((a, b) => b.rank - a.rank)
    .map(({ question }) => question)
    .filter(({ text }) => {
      length += text.length;
      return length > WORKING_LENGTH;
    });
}

export function lengthOf(questions: readonly KeyedQuestion[]): number {
  return questions.reduce((sum, { text }) => sum + text.length, 0);
}
