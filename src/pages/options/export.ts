// Saves the whole history and the saved prompts as a download.
import type { Question } from "../../core/history/question";
import { MAX_PROMPTS, type Prompt } from "../../core/prompts/prompt";
import { MAX_FILE_BYTES, writeHistoryFile } from "../../protocol/history-file";
import { t } from "../../protocol/strings";
import type { Outcome } from "../shared/outcome";
import { request } from "../shared/worker";

// A batch is small enough that one of the longest questions still fits a message.
const EXPORT_BATCH = 4000;

async function readAllQuestions(): Promise<Question[]> {
  let questions: Question[] = [];
  let batch: Question[];
  do {
    batch = await request("readHistory", { from: questions.length, count: EXPORT_BATCH });
    questions = questions.concat(batch);
  } while (batch.length === EXPORT_BATCH);
  return questions;
}

export async function exportAll(): Promise<Outcome> {
  const questions = await readAllQuestions();
  const { prompts } = await request("searchPrompts", { search: "", from: 0, count: MAX_PROMPTS });
  const files = exportFiles(questions, prompts);
  for (const [index, file] of files.entries()) {
    const link = document.createElement("a");
    link.href = URL.createObjectURL(file);
    link.download = `perplexity-autocomplete-history${files.length > 1 ? `-${index + 1}` : ""}.json`;
    link.click();
  }
  const text =
    files.length > 1 ? t("exportedInParts", questions.length, files.length) : t("exported", questions.length);
  return { tone: "good", text: prompts.length > 0 ? `${text} ${t("exportedPrompts", prompts.length)}` : text };
}

/** One file, or as many as it takes for each to be small enough to import again. */
export function exportFiles(questions: readonly Question[], prompts: readonly Prompt[] = []): Blob[] {
  const file = new Blob([writeHistoryFile(questions, prompts)], { type: "application/json" });
  if (file.size <= MAX_FILE_BYTES) return [file];
  const half = Math.ceil(questions.length / 2);
  return [...exportFiles(questions.slice(0, half), prompts), ...exportFiles(questions.slice(half))];
}
