// Keeps a vector for each of the highest-ranked questions, while recall by meaning is on.
import pLimit from "p-limit";
import { isLasting, type Problem } from "../../../core/calls/faults";
import { storageFault } from "../../../core/calls/storage-faults";
import { judge } from "../../../core/guard/guard";
import { byRank } from "../../../core/history/question";
import { MAX_LINE_LENGTH } from "../../../core/text/text";
import type { Status } from "../../../protocol/pages";
import { embed } from "./embeddings";
import { allQuestions, untilDeletion } from "../questions";
import { isAllowed, settings, untilSetupChanges } from "../../base/settings";
import { allVectors, clearVectors, deleteVectors, putVectors } from "./vectors";
import { faultOf, withRetries } from "../../base/waiting";
import { lanes } from "../../calls/lanes";

const MAX_VECTORS = 10_000;
const BATCH_SIZE = 256;
// The wait before one more try after an error of the storage. If the worker is stopped before then, its next start tries again.
const RETRY_MS = 5000;

/** What stopped the last run, if anything did. */
let problem: Problem | null = null;
/** How many vectors there will be when the last run's work is done. */
let total = 0;
const oneRun = pLimit(1);

/**
 * Embeds whatever lacks a vector, or deletes them all if recall is off. All progress is in storage, so after any stop
 * this takes up where it left off.
 */
export async function embedHistory(): Promise<void> {
  // A run that has yet to start will see whatever this call is about.
  if (oneRun.pendingCount > 0) return;
  await oneRun(async () => {
    const signal = AbortSignal.any([untilSetupChanges(), untilDeletion()]);
    const isRetry = problem?.kind === "storage";
    const fault = await faultOf(embedMissing(signal)).catch(storageFault);
    problem = fault?.problem ?? null;
    if (fault?.kind === "storage" && !isRetry) setTimeout(() => void embedHistory(), RETRY_MS);
  });
}

export async function recallStatus(): Promise<Status["recall"]> {
  if (!(await settings.get()).relatedRows) return { done: 0, total: 0, problem: null };
  // A draft's call can stop recall too, long after the history was embedded.
  const trouble = await lanes.embeddings.trouble();
  const stop = trouble && isLasting(trouble.problem.kind) && trouble.waitMs > 0 ? trouble.problem : null;
  try {
    const [vectors, questions] = await Promise.all([allVectors(), allQuestions()]);
    return { done: vectors.size, total: Math.min(total, questions.size), problem: stop ?? problem };
  } catch (error) {
    return { done: 0, total: 0, problem: storageFault(error).problem };
  }
}

async function embedMissing(signal: AbortSignal): Promise<void> {
  const current = await settings.get();
  if (!current.relatedRows) return clearVectors();
  if (!isAllowed(current)) return;
  const questions = await allQuestions();
  const vectors = await allVectors();
  const best = [...questions.values()].sort(byRank).slice(0, MAX_VECTORS);
  const wanted = new Set(best.map(({ key }) => key));
  await deleteVectors([...vectors.keys()].filter((key) => !wanted.has(key)));

  const occasion = { allowed: isAllowed(current), private: false, origin: "finished" } as const;
  const missing = best.filter(({ key, text }) => !vectors.has(key) && judge(text, occasion) === "go");
  total = vectors.size + missing.length;
  for (let from = 0; from < missing.length; from += BATCH_SIZE) {
    await withRetries(async () => {
      const batch = missing.slice(from, from + BATCH_SIZE).filter(({ key }) => questions.has(key));
      if (batch.length === 0) return;
      const embedded = await embed(
        // The start of a long prompt says what it is about, and the rest is often a document.
        batch.map(({ text }) => text.slice(0, MAX_LINE_LENGTH).toWellFormed()),
        signal,
      );
      await putVectors(embedded.map((bytes, index) => ({ key: batch[index]?.key ?? "", bytes })));
    });
  }
}
