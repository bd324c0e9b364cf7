// Moving the history in and out of the worker, in batches that fit a message.
import * as z from "zod/mini";
import type { Question } from "../../core/history/question";
import { keyOf } from "../../core/text/text";
import { EMPTY_TALLY, ImportTally, MAX_FILE_BYTES, writeHistoryFile, type Imported } from "../../protocol/history-file";
import { t } from "../../protocol/strings";
import type { Outcome } from "../shared/outcome";
import { request } from "../shared/worker";

const IMPORT_BATCH = 1000;
const EXPORT_BATCH = 20_000;
const OUTCOMES = z.keyof(ImportTally).options;

export async function importAll(found: readonly Imported[], onProgress: (outcome: Outcome) => void): Promise<Outcome> {
  const questions = inKeyOrder(found);
  const tally = { ...EMPTY_TALLY };
  for (let from = 0; from < questions.length; from += IMPORT_BATCH) {
    onProgress({ tone: "plain", text: t("importProgress", from, questions.length) });
    const counts = await request("importHistory", questions.slice(from, from + IMPORT_BATCH)).catch(() => null);
    if (!counts) return { tone: "bad", text: t("importStopped", from, questions.length) };
    for (const outcome of OUTCOMES) tally[outcome] += counts[outcome];
  }
  const skipped = OUTCOMES.flatMap((outcome) =>
    outcome === "added" || tally[outcome] === 0 ? [] : t(`skipped_${outcome}`, tally[outcome]),
  );
  const added = tally.added === 1 ? t("importedOne") : t("importedSome", tally.added);
  return { tone: "good", text: [added, ...skipped].join("\n") };
}

export async function exportAll(): Promise<Outcome> {
  let questions: Question[] = [];
  for (let last = EXPORT_BATCH; last === EXPORT_BATCH;) {
    const batch = await request("readHistory", { from: questions.length, count: EXPORT_BATCH });
    questions = questions.concat(batch);
    last = batch.length;
  }
  const files = exportFiles(questions);
  for (const [index, file] of files.entries()) {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(file);
    link.download = `perplexity-autocomplete-history${files.length > 1 ? `-${index + 1}` : ""}.json`;
    link.click();
  }
  const text =
    files.length > 1 ? t("exportedInParts", questions.length, files.length) : t("exported", questions.length);
  return { tone: "good", text };
}

/** One file, or as many as it takes for each to be small enough to import again. */
export function exportFiles(questions: readonly Question[]): Blob[] {
  const file = new Blob([writeHistoryFile(questions)], { type: "application/json" });
  if (file.size <= MAX_FILE_BYTES) return [file];
  const half = Math.ceil(questions.length / 2);
  return [questions.slice(0, half), questions.slice(half)].flatMap(exportFiles);
}

/** IndexedDB writes keys that come in order at a steady pace. In any other order it slows as the history grows. */
function inKeyOrder(questions: readonly Imported[]): Imported[] {
  return questions
    .map((question) => ({ question, key: keyOf(typeof question === "string" ? question : question.text) }))
    .sort((a, b) => Number(a.key > b.key) - Number(a.key < b.key))
    .map(({ question }) => question);
}
