// The stored questions. IndexedDB is the record. A copy in memory is for speed: an index of words in IndexedDB would
// more than double each write.
import pLimit from "p-limit";
import { historyIndex, type HistoryIndex } from "../../core/history/history-index";
import { mayOffer } from "../../core/history/keeping";
import { byRank, type KeyedQuestion } from "../../core/history/question";
import { fold, keyOf } from "../../core/text/text";
import { lazy } from "../base/lazy";
import { renewable } from "../base/waiting";
import { database, pagesOf, questionsIn } from "./database";

// How many questions one key may read from IndexedDB, while the copy is still loading.
const MAX_READ_WHILE_LOADING = 200;
const BEST_COUNT = 20_000;
const ANSWERED_COUNT = 1000;

const copy = new Map<string, KeyedQuestion>();
let index = historyIndex();
let loaded = false;
/** The orders that have been asked for since the last change. */
let sorted: { best?: readonly string[]; answered?: readonly KeyedQuestion[]; byLatest?: readonly KeyedQuestion[] } = {};
const deletion = renewable();

/** Changes of the history take turns, so that none works from what another is about to delete. */
export const inTurn = pLimit(1);

export const allQuestions = lazy(async (): Promise<ReadonlyMap<string, KeyedQuestion>> => {
  for await (const records of pagesOf("questions")) questionsIn(records).forEach(keep);
  loaded = true;
  return copy;
});

export async function questionIndex(): Promise<HistoryIndex> {
  await allQuestions();
  return index;
}

/** The index. While a woken worker is still loading that, a small index of questions that begin with `line` stands in. */
export async function indexFor(line: string): Promise<HistoryIndex> {
  if (loaded) return index;
  const start = fold(line);
  const range = IDBKeyRange.bound(start, `${start}\uffff`);
  return historyIndex(questionsIn(await (await database()).getAll("questions", range, MAX_READ_WHILE_LOADING)));
}

/**
 * The questions that the guess learns from: the best-ranked of those that were not pasted, the best first. There are none
 * until they are loaded. The array is new after each change.
 */
export function bestQuestions(): readonly string[] {
  if (!loaded) return [];
  sorted.best ??= [...copy.values()]
    .filter(({ pasted }) => !pasted)
    .sort(byRank)
    .slice(0, BEST_COUNT)
    .map(({ text }) => text);
  return sorted.best;
}

/** The questions whose terms the guess finishes, the latest first. There are none until the history has loaded. */
export function answeredQuestions(): readonly KeyedQuestion[] {
  if (!loaded) return [];
  sorted.answered ??= [...copy.values()]
    .filter(({ terms }) => terms)
    .sort(latestFirst)
    .slice(0, ANSWERED_COUNT);
  return sorted.answered;
}

/** All questions, the latest first. The array is new after each change. */
export async function byLatest(): Promise<readonly KeyedQuestion[]> {
  await allQuestions();
  sorted.byLatest ??= [...copy.values()].sort(latestFirst);
  return sorted.byLatest;
}

/** The last `count` questions that were asked, the latest first, of those that are `wanted` and may be shown. */
export async function latestQuestions(
  count: number,
  isWanted: (question: KeyedQuestion) => boolean = () => true,
): Promise<KeyedQuestion[]> {
  const latest: KeyedQuestion[] = [];
  for (const question of await byLatest()) {
    if (latest.length === count) break;
    if (isWanted(question) && mayOffer(question)) latest.push(question);
  }
  return latest;
}

/** The latest questions, after those of the open thread that are stored. `inThread` has the latest first, too. */
export async function recentQuestions(count: number, inThread: readonly string[]): Promise<KeyedQuestion[]> {
  const stored = await allQuestions();
  const own = inThread.flatMap((text) => stored.get(keyOf(text)) ?? []).filter(mayOffer);
  return [...new Set([...own, ...(await latestQuestions(count))])].slice(0, count);
}

export async function putQuestions(questions: readonly KeyedQuestion[]): Promise<void> {
  const { store, done } = (await database()).transaction("questions", "readwrite");
  // The transaction's own error names the cause, such as a full disk. Those of its requests say only that it ended.
  const puts = Promise.allSettled(questions.map((question) => store.put(question)));
  await Promise.all([done, puts]);
  questions.forEach(keep);
  sorted = {};
}

export async function deleteQuestion(key: string): Promise<void> {
  await (await database()).delete("questions", key);
  copy.delete(key);
  index.delete(key);
  afterDeletion();
}

export async function clearQuestions(): Promise<void> {
  await (await database()).clear("questions");
  copy.clear();
  index = historyIndex();
  afterDeletion();
}

/** Fires when a question is next deleted. Work that holds some questions ends with it. */
export function untilDeletion(): AbortSignal {
  return deletion.current();
}

function afterDeletion(): void {
  sorted = {};
  deletion.renew();
}

function latestFirst(a: KeyedQuestion, b: KeyedQuestion): number {
  return b.askedAt - a.askedAt;
}

function keep(question: KeyedQuestion): void {
  copy.set(question.key, question);
  index.put(question);
}
