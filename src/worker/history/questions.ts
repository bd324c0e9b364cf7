import { byRank, type KeyedQuestion } from "../../core/history/question";
import { historyIndex, type HistoryIndex } from "../../core/history/history-index";
import { fold } from "../../core/text/text";
import { database, readAll } from "./database";

const FIRST_COUNT = 200;
const BEST_COUNT = 20_000;

// IndexedDB is the record. This copy is for speed: an index of words in IndexedDB would more than double each write.
const copy = new Map<string, KeyedQuestion>();
let index = historyIndex();
let loading: Promise<void> | undefined;
let loaded = false;
let ranked: readonly string[] | undefined;

export async function allQuestions(): Promise<ReadonlyMap<string, KeyedQuestion>> {
  await (loading ??= readAll("questions", keep));
  loaded = true;
  return copy;
}

export async function questionIndex(): Promise<HistoryIndex> {
  await allQuestions();
  return index;
}

/** The index. While a woken worker is still loading it, one of some of the questions that begin with `line`. */
export async function indexFor(line: string): Promise<HistoryIndex> {
  if (loaded) return index;
  const start = fold(line);
  const range = IDBKeyRange.bound(start, `${start}\uffff`);
  return historyIndex(await (await database()).getAll("questions", range, FIRST_COUNT));
}

/** The best-ranked questions, the best first, or none until they are loaded. The array is new after each change. */
export function bestQuestions(): readonly string[] {
  if (!loaded) return [];
  return (ranked ??= [...copy.values()]
    .sort(byRank)
    .slice(0, BEST_COUNT)
    .map(({ text }) => text));
}

export async function putQuestions(questions: readonly KeyedQuestion[]): Promise<void> {
  const { store, done } = (await database()).transaction("questions", "readwrite");
  await Promise.all([...questions.map((question) => store.put(question)), done]);
  questions.forEach(keep);
  ranked = undefined;
}

export async function deleteQuestion(key: string): Promise<void> {
  await (await database()).delete("questions", key);
  copy.delete(key);
  index.delete(key);
  ranked = undefined;
}

export async function clearQuestions(): Promise<void> {
  await (await database()).clear("questions");
  copy.clear();
  index = historyIndex();
  ranked = undefined;
}

function keep(question: KeyedQuestion): void {
  copy.set(question.key, question);
  index.put(question);
}
