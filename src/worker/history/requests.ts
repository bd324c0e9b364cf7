// What enters and leaves the history.
import { threadIdIn } from "../../core/calls/addresses";
import { judge, type Occasion } from "../../core/guard/guard";
import {
  askedAgain,
  askedOnce,
  byRank,
  inThread,
  MAX_QUESTIONS,
  merged,
  undated,
  type KeyedQuestion,
  type Question,
} from "../../core/history/question";
import { foldWhole, keyOf, MAX_QUESTION_LENGTH, oneLine } from "../../core/text/text";
import { EMPTY_TALLY, type Imported, type ImportTally } from "../../protocol/history-file";
import { embedHistory } from "./recall/embed-history";
import { allQuestions, clearQuestions, deleteQuestion, putQuestions, questionIndex } from "./questions";
import { clearReplies } from "../calls/replies";
import { settings } from "../base/settings";
import { clearVectors, deleteVectors } from "./recall/vectors";

const SEARCH_RESULTS = 50;
const DAY_MS = 86_400_000;
// Choosing a file is consent to keep what is in it, on this machine.
const IMPORT = { allowed: true, private: false };

/** Returns its key if it was recorded. A question that a ghost finished has the stored accents only after the caret. */
export async function recordQuestion(asked: string, occasion: Occasion, byGhost = false): Promise<string | null> {
  const typed = oneLine(asked);
  if (!(await settings.get()).recording || unfit(typed, occasion)) return null;
  const questions = await allQuestions();
  const text = (byGhost ? (await questionIndex()).meantBy(typed) : undefined) ?? typed;
  const key = keyOf(text);
  const before = questions.get(key);
  if (!before && questions.size >= MAX_QUESTIONS) await remove(lowestRanked(questions.values()).key);
  await putQuestions([{ ...(before ? askedAgain(before, Date.now()) : askedOnce(text, Date.now())), key }]);
  void embedHistory();
  return key;
}

export async function placeQuestion(key: string | null, address: string): Promise<void> {
  const [question, thread] = [key === null ? undefined : (await allQuestions()).get(key), threadIdIn(address)];
  if (question && thread) await putQuestions([{ ...question, thread }]);
}

export async function threadOf(text: string): Promise<string | undefined> {
  return (await allQuestions()).get(keyOf(text))?.thread;
}

/** Merges one batch. */
export async function importQuestions(batch: readonly Imported[]): Promise<ImportTally> {
  const questions = await allQuestions();
  const tally = { ...EMPTY_TALLY };
  const changed = new Map<string, KeyedQuestion>();
  const now = Date.now();
  for (const item of batch) {
    const question = questionIn(item, now);
    const isExported = typeof item !== "string" && "score" in item;
    const key = keyOf(question.text);
    const before = changed.get(key) ?? questions.get(key);
    const isFull = questions.size + tally.added >= MAX_QUESTIONS;
    const outcome =
      unfit(question.text, { ...IMPORT, origin: isExported ? "exported" : "finished" }) ??
      (before ? "known" : isFull ? "full" : "added");
    const after = outcome === "added" ? question : before && outcome === "known" ? merged(before, question) : before;
    if (after && after !== before) changed.set(key, { ...after, key });
    tally[outcome]++;
  }
  await putQuestions([...changed.values()]);
  void embedHistory();
  return tally;
}

function questionIn(item: Imported, now: number): Question {
  if (typeof item === "string") return undated(oneLine(item), now);
  const text = oneLine(item.text);
  if ("score" in item) return { ...item, text };
  // A time that is still to come would outrank all that is asked until then.
  return inThread(
    item.undated || item.askedAt > now + DAY_MS ? undated(text, now) : askedOnce(text, item.askedAt),
    item.thread,
  );
}

export async function forgetQuestion(text: string): Promise<void> {
  await Promise.all([remove(keyOf(text)), clearReplies()]);
}

export async function clearHistory(): Promise<void> {
  await clearQuestions();
  await Promise.all([clearVectors(), clearReplies()]);
}

/** The best-ranked questions that hold every word of `typed` or that the ask box would find, and the size of the history. */
export async function searchHistory(typed: string): Promise<{ total: number; questions: Question[] }> {
  const questions = await allQuestions();
  const words = foldWhole(typed).split(" ");
  const found = [...questions.values()].filter(({ key }) => words.every((word) => key.includes(word)));
  const index = await questionIndex();
  const best =
    found.length > 0 ? found.sort(byRank) : new Set([...index.rowsFor(typed), ...index.rowsDespiteSlip(typed)]);
  return { total: questions.size, questions: [...best].slice(0, SEARCH_RESULTS) };
}

export async function readHistory(from: number, count: number): Promise<Question[]> {
  return [...(await allQuestions()).values()].slice(from, from + count);
}

function unfit(text: string, occasion: Occasion): "long" | "invalid" | "sensitive" | null {
  if (text.length > MAX_QUESTION_LENGTH) return "long";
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
