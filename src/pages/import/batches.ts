// Cuts a file's questions into the batches in which the worker stores them.
import { undated } from "../../core/history/question";
import { keyOf } from "../../core/text/text";
import type { Imported } from "../../protocol/history-file";

const USUAL_SIZE = 1000;
const LARGEST_SIZE = 5000;
// A message to the worker may have 64 MB, and a character takes up to 6 bytes in it.
const MOST_CHARACTERS = 4_000_000;

interface Entry {
  question: Imported;
  key: string;
  length: number;
  at: number;
}

/** IndexedDB writes at a steady pace when the questions come in the order of their database keys. */
export function batchesByKey(questions: readonly Imported[]): Generator<Imported[], void> {
  return batchesOf(sortedByKey(questions));
}

/** This order is for an import that may not fit, since the worker keeps what comes first. */
export function batchesNewestFirst(questions: readonly Imported[]): Generator<Imported[], void> {
  const entries = sortedByKey(questions);
  // The last entry with a given database key has the time when that question was last asked.
  const latest = new Map(entries.map(({ key, at }) => [key, at]));
  return batchesOf(entries.sort((a, b) => (latest.get(b.key) ?? 0) - (latest.get(a.key) ?? 0)));
}

function sortedByKey(questions: readonly Imported[]): Entry[] {
  const unknownTime = undated("", Date.now()).askedAt;
  const entries = questions.map((question) => {
    const { text, askedAt } = typeof question === "string" ? { text: question, askedAt: 0 } : question;
    return { question, key: keyOf(text), length: text.length, at: askedAt || unknownTime };
  });
  return entries.sort((a, b) => {
    if (a.key === b.key) return a.at - b.at;
    return a.key < b.key ? -1 : 1;
  });
}

/** All the repeats of one question share a batch, so that they are counted together, unless there are thousands. */
function* batchesOf(entries: readonly Entry[]): Generator<Imported[], void> {
  let batch: Imported[] = [];
  let characters = 0;
  for (const [index, { question, key, length }] of entries.entries()) {
    batch.push(question);
    characters += length;
    const size = entries[index + 1]?.key === key ? LARGEST_SIZE : USUAL_SIZE;
    if (batch.length < size && characters < MOST_CHARACTERS) continue;
    yield batch;
    batch = [];
    characters = 0;
  }
  if (batch.length > 0) yield batch;
}
