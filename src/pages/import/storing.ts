// Hands an import's questions to the worker, a batch at a time, and keeps what is needed to undo that.
import * as z from "zod/mini";
import { EMPTY_TALLY, ImportTally, Imported, type ImportChange } from "../../protocol/history-file";
import { plural, t } from "../../protocol/strings";
import { interrupted, type Outcome } from "../shared/outcome";
import { request } from "../shared/worker";
import { batchesNewestFirst } from "./batches";
import type { Batch, Found } from "./messages";

/** The counts that an import reports after the number of questions added, in the order shown. */
const COUNTS = ["repeated", "known", "long", "sensitive", "invalid", "full", "answer", "heading", "other"] as const;
/** The counts of rows that the user meant to import, and that were not stored. */
const LOSSES = ["long", "sensitive", "invalid", "full"] as const;

export interface Job {
  /** The names of the import's files. */
  source: string;
  batches: readonly Batch[];
  passedOver?: Found["passedOver"];
  ticket: string;
  /** How many questions the history may come to hold. */
  limit: number;
}

/** Registers the import with the worker while it runs, so that the settings page can report it if it is interrupted. */
export async function store(job: Job, tell: (progress: string) => void): Promise<Outcome> {
  const lock = crypto.randomUUID();
  return navigator.locks.request(lock, async () => {
    await request("noteImport", { lock, files: job.source });
    const changes: ImportChange[][] = [];
    const outcome = await storeBatches(job, changes, tell);
    await request("noteImport", { lock, files: null }).catch(() => null);
    return changes.length > 0 ? { ...outcome, undo: () => undo(job.ticket, changes) } : outcome;
  });
}

async function storeBatches(job: Job, changes: ImportChange[][], tell: (progress: string) => void): Promise<Outcome> {
  const { ticket, limit } = job;
  const counts = { ...EMPTY_TALLY, answer: 0, heading: 0, other: 0, ...job.passedOver };
  const total = sizeOf(job.batches);
  let done = 0;
  try {
    for (const batch of await inStoringOrder(job)) {
      tell(t("importProgress", done, total));
      const tally = await request("continueImport", { ticket, limit, batch: unpacked(batch) });
      if (!tally) {
        changes.length = 0;
        return { tone: "bad", text: t("importCancelled") };
      }
      for (const name of z.keyof(ImportTally).options) counts[name] += tally[name];
      if (tally.changes.length > 0) changes.push(tally.changes);
      done += batch.count;
    }
  } catch (error) {
    return { tone: "bad", text: `${interrupted(error).text}\n${t("importStopped", done, total)}` };
  }
  const others = COUNTS.filter((name) => counts[name] > 0).map((name) => t(`count_${name}`, counts[name]));
  const tone = LOSSES.some((name) => counts[name] > 0) ? "plain" : "good";
  return { tone, text: [plural("imported", counts.added), ...others].join("\n") };
}

/** Two batches may have changed one question, so the last is undone first. */
async function undo(ticket: string, batches: readonly ImportChange[][]): Promise<Outcome> {
  let count = 0;
  for (const changes of batches.toReversed()) {
    const removed = await request("undoImport", { ticket, changes, isLast: changes === batches[0] });
    if (removed === null) return { tone: "bad", text: t("undoTooLate") };
    count += removed;
  }
  return { tone: "good", text: t("importUndone", count) };
}

/** Where an import may not fit in the history, its newest questions go first. */
async function inStoringOrder({ batches, limit }: Job): Promise<readonly Batch[]> {
  const { total: stored } = await request("searchHistory", { search: "", from: 0, count: 0 });
  if (stored + sizeOf(batches) <= limit) return batches;
  return Array.from(batchesNewestFirst(batches.flatMap(unpacked)), packed);
}

export function packed(questions: readonly Imported[]): Batch {
  return { batch: JSON.stringify(questions), count: questions.length };
}

function unpacked({ batch }: Batch): Imported[] {
  return z.array(Imported).parse(JSON.parse(batch));
}

export function sizeOf(batches: readonly Batch[]): number {
  return batches.reduce((sum, { count }) => sum + count, 0);
}
