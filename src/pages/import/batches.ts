// Cuts a file's questions into the batches in which the worker stores them.
import { keyOf } from "../../core/text/text";
import type { Imported } from "../../protocol/history-file";

const USUAL_SIZE = 1000;
const LARGEST_SIZE = 5000;

/**
 * The batches come in the order of the questions' keys, which IndexedDB writes at a steady pace. All the askings of one
 * question share a batch, so that they are counted together, unless there are thousands. Then the oldest come first.
 */
export function* batchesOf(questions: readonly Imported[]): Generator<Imported[], void> {
  const keyed = questions.map((question) =>
    typeof question === "string"
      ? { question, key: keyOf(question), at: 0 }
      : { question, key: keyOf(question.text), at: question.askedAt },
  );
  keyed.sort((a, b) => {
    if (a.key === b.key) return a.at - b.at;
    return a.key < b.key ? -1 : 1;
  });
  let batch: Imported[] = [];
  for (const [index, { question, key }] of keyed.entries()) {
    batch.push(question);
    const size = keyed[index + 1]?.key === key ? LARGEST_SIZE : USUAL_SIZE;
    if (batch.length < size) continue;
    yield batch;
    batch = [];
  }
  if (batch.length > 0) yield batch;
}
