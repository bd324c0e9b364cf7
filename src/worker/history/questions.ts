import type { KeyedQuestion } from "../../core/history/question";
import { historyIndex, type HistoryIndex } from "../../core/history/history-index";
import { fold } from "../../core/text/text";
import { database, readAll } from "./database";

const FIRST_COUNT = 200;

// IndexedDB is the record. This copy is for speed: an index of words in IndexedDB would more than double each write.
const copy = new Map<string, KeyedQuestion>();
let index = historyIndex();
let loading: Promise<void> | undefined;
let loaded = false;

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

export async function putQuestions(questions: readonly KeyedQuestion[]): Promise<void> {
  const { store, done } = (await database()).transaction("questions", "readwrite");
  await Promise.all([...questions.map((question) => store.put(question)), done]);
  questions.forEach(keep);
}

export async function deleteQuestion(key: string): Promise<void> {
  await (await database()).delete("questions", key);
  copy.delete(key);
  index.delete(key);
}

export async function clearQuestions(): Promise<void> {
  await (await database()).clear("questions");
  copy.clear();
  index = historyIndex();
}

function keep(question: KeyedQuestion): void {
  copy.set(question.key, question);
  index.put(question);
}
