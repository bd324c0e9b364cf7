// Keeps a vector for each of the highest-ranked questions of the working set, while recall by meaning is on.
import pLimit from "p-limit";
import { isRetryable, type Problem } from "../../../core/calls/faults";
import { storageFault } from "../../../core/calls/storage-faults";
import { mayOffer, maySend } from "../../../core/history/keeping";
import { byRank, type KeyedQuestion } from "../../../core/history/question";
import { MAX_LINE_LENGTH } from "../../../core/text/text";
import type { Status } from "../../../protocol/pages";
import { changeSettings, settings, untilSetupChanges } from "../../base/settings";
import { typingPaused } from "../../base/typing";
import { faultOf, abortScope, withRetries } from "../../base/waiting";
import { lanes } from "../../calls/lanes";
import { hasArchive, untilDeletion, workingSet } from "../questions";
import type { Embedder } from "./embedder";
import { THROUGH_PERPLEXITY } from "./embeddings";
import { ON_DEVICE } from "./on-device";
import { clearVectors, deleteVectors, embeddedKeys, putVectors, vectorsOf } from "./vectors";

// The delay before the one retry after a storage error. If the worker is stopped before then, its next start tries again.
const RETRY_MS = 5000;

/** What stopped the last run, if anything did. */
let problem: Problem | null = null;
/** How many vectors there will be when the last run's work is done. */
let total = 0;
const oneRun = pLimit(1);
const modelChange = abortScope();

/**
 * Embeds whatever lacks a vector, or deletes them all if recall is off. All progress is in storage, so after any stop
 * this takes up where it left off.
 */
export async function embedHistory(): Promise<void> {
  // A run is already queued, and will pick up the same changes.
  if (oneRun.pendingCount > 0) return;
  await oneRun(async () => {
    const signal = AbortSignal.any([untilSetupChanges(), untilDeletion(), modelChange.current()]);
    const isRetry = problem?.kind === "storage";
    const fault = await faultOf(embedMissing(signal)).catch(storageFault);
    problem = fault?.problem ?? null;
    if (fault?.kind === "storage" && !isRetry) setTimeout(() => void embedHistory(), RETRY_MS);
  });
}

/** Ends the run that is under way, which may be with the wrong model, and starts another. */
export async function onRecallModelChanged(): Promise<void> {
  modelChange.renew();
  // Turn off recall through Perplexity, or removing or losing the local model would send the history there without asking.
  const current = await settings.get();
  if (current.relatedRows && (await ON_DEVICE.isChosen(current))) await changeSettings({ relatedRows: false });
  await embedHistory();
}

async function chosenEmbedder(): Promise<Embedder | null> {
  const current = await settings.get();
  for (const embedder of [ON_DEVICE, THROUGH_PERPLEXITY]) if (await embedder.isChosen(current)) return embedder;
  return null;
}

export async function recallStatus(): Promise<Status["recall"]> {
  const embedder = await chosenEmbedder();
  if (!embedder) return { done: 0, total: 0, problem: null };
  // A failed call to embed a draft can stop recall too, long after the history was embedded.
  const failure = embedder.isRemote ? await lanes.embeddings.lastFailure() : null;
  const stop = failure && !isRetryable(failure.problem.kind) && failure.waitMs > 0 ? failure.problem : null;
  try {
    const [vectors, questions] = await Promise.all([vectorsOf(embedder.name), workingSet()]);
    const wanted = Math.max(vectors.size, Math.min(total, questions.size));
    return { done: vectors.size, total: wanted, problem: stop ?? problem };
  } catch (error) {
    return { done: 0, total: 0, problem: storageFault(error).problem };
  }
}

async function embedMissing(signal: AbortSignal): Promise<void> {
  const embedder = await chosenEmbedder();
  if (!embedder) return clearVectors();
  if (!embedder.mayRun(await settings.get())) return;
  const questions = await workingSet();
  const best = [...questions.values()].sort(byRank).slice(0, embedder.maxQuestions);
  const vectors = await vectorsOf(embedder.name);
  const wanted = new Set(best.map(({ key }) => key));
  // A question that has been archived keeps its vector.
  const mayBeArchived = await hasArchive();
  const isKept = (key: string): boolean =>
    vectors.has(key) && (wanted.has(key) || (mayBeArchived && !questions.has(key)));
  await deleteVectors((await embeddedKeys()).filter((key) => !isKept(key)));

  const missing = best.filter(({ key }) => !vectors.has(key));
  total = vectors.size + missing.length;
  for (let from = 0; from < missing.length; from += embedder.batchSize) {
    if (!embedder.isRemote) {
      // Yield to a queued run, which has newer questions and will also finish these.
      if (oneRun.pendingCount > 0) return;
      await typingPaused(signal);
    }
    const next = missing.slice(from, from + embedder.batchSize);
    const batch = next.filter(embedder.isRemote ? maySend : mayOffer);
    total -= next.length - batch.length;
    await withRetries(() => {
      // A question may have been forgotten since the run began, or between two tries.
      const stillStored = batch.filter(({ key }) => questions.has(key));
      return embedBatch(stillStored, embedder, signal);
    });
  }
}

async function embedBatch(batch: readonly KeyedQuestion[], embedder: Embedder, signal: AbortSignal): Promise<void> {
  if (batch.length === 0) return;
  // The start of a long prompt says what it is about, and the rest is often a document.
  const texts = batch.map(({ text }) => text.slice(0, MAX_LINE_LENGTH).toWellFormed());
  const embedded = await embedder.embed(texts, signal);
  await putVectors(embedded.map((bytes, index) => ({ key: batch[index]?.key ?? "", bytes, model: embedder.name })));
}
