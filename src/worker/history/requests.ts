// What enters and leaves the history.
import { judge, type Occasion } from "../../core/guard/guard";
import {
  askedAgain,
  askedOnce,
  byRank,
  MAX_QUESTIONS,
  undated,
  type KeyedQuestion,
  type Question,
} from "../../core/history/question";
import { keyOf, MAX_LINE_LENGTH, oneLine } from "../../core/text/text";
import { EMPTY_TALLY, type Imported, type ImportTally } from "../../protocol/history-file";
import { embedHistory } from "./recall/embed-history";
import { allQuestions, clearQuestions, deleteQuestion, putQuestions } from "./questions";
import { clearReplies } from "../calls/replies";
import { settings } from "../base/settings";
import { clearVectors, deleteVectors } from "./recall/vectors";

const SEARCH_RESULTS = 50;
// Choosing a file is consent to keep what is in it, on this machine. Its secrets are still left out.
const IMPORT = { allowed: true, private: false };

export async function recordQuestion(asked: string, occasion: Occasion): Promise<void> {
  const text = oneLine(asked);
  if (!(await settings.get()).recording || unfit(text, occasion)) return;
  const questions = await allQuestions();
  const key = keyOf(text);
  const before = questions.get(key);
  if (!before && questions.size >= MAX_QUESTIONS) await remove(lowestRanked(questions.values()).key);
  await putQuestions([{ key, ...(before ? askedAgain(before, text, Date.now()) : askedOnce(text, Date.now())) }]);
  void embedHistory();
}

/** Merges one batch. It never lowers or adds to a rank, so importing twice is the same as importing once. */
export async function importQuestions(batch: readonly Imported[]): Promise<ImportTally> {
  const questions = await allQuestions();
  const tally = { ...EMPTY_TALLY };
  const changed = new Map<string, KeyedQuestion>();
  const now = Date.now();
  for (const item of batch) {
    const isDated = typeof item !== "string";
    const isExported = isDated && "score" in item;
    const question = isExported ? item : isDated ? askedOnce(item.text, item.askedAt) : undated(item, now);
    const occasion: Occasion = { ...IMPORT, origin: isExported ? "exported" : "finished" };
    const text = oneLine(question.text);
    const key = keyOf(text);
    const before = changed.get(key) ?? questions.get(key);
    const isFull = questions.size + tally.added >= MAX_QUESTIONS;
    const outcome = unfit(text, occasion) ?? (before ? "known" : isFull ? "full" : "added");
    const outranks = outcome === "known" && isDated && question.score > (before?.score ?? 0);
    if (outcome === "added" || outranks) changed.set(key, { ...question, key, text });
    tally[outcome]++;
  }
  await putQuestions([...changed.values()]);
  void embedHistory();
  return tally;
}

export async function forgetQuestion(text: string): Promise<void> {
  await Promise.all([remove(keyOf(text)), clearReplies()]);
}

export async function clearHistory(): Promise<void> {
  await clearQuestions();
  await Promise.all([clearVectors(), clearReplies()]);
}

/** The best-ranked questions that hold every word of `typed`, and the size of the whole history. */
export async function searchHistory(typed: string): Promise<{ total: number; texts: string[] }> {
  const questions = await allQuestions();
  const words = keyOf(typed).split(" ");
  const found = [...questions.values()].filter(({ key }) => words.every((word) => key.includes(word)));
  return {
    total: questions.size,
    texts: found
      .sort(byRank)
      .slice(0, SEARCH_RESULTS)
      .map(({ text }) => text),
  };
}

export async function readHistory(from: number, count: number): Promise<Question[]> {
  return [...(await allQuestions()).values()].slice(from, from + count);
}

function unfit(text: string, occasion: Occasion): "long" | "invalid" | "sensitive" | null {
  if (text.length > MAX_LINE_LENGTH) return "long";
  if (!/[\p{L}\p{N}]/u.test(text) || text.includes("\ufffd")) return "invalid";
  return judge(text, occasion) === "go" ? null : "sensitive";
}

function lowestRanked(questions: Iterable<KeyedQuestion>): KeyedQuestion {
  return [...questions].reduce((lowest, question) => (question.score < lowest.score ? question : lowest));
}

async function remove(key: string): Promise<void> {
  await deleteQuestion(key);
  await deleteVectors([key]);
}
