// The stored questions. Each lies in one of two stores of IndexedDB: the working set, of which there is a copy in memory,
// or the archive. core/history/working-set.ts says which.
import pLimit from "p-limit";
import { historyIndex, type HistoryIndex } from "../../core/history/history-index";
import type { KeyedQuestion } from "../../core/history/question";
import { lengthOf, overflowOf, WORKING_LENGTH } from "../../core/history/working-set";
import { lazy } from "../base/lazy";
import { abortScope } from "../base/waiting";
import { beginningWith, database, pagesOf, questionsIn } from "./database";

// How many questions one keystroke may read from each store, while the in-memory copy is still loading.
const MAX_READ_WHILE_LOADING = 50;

type Questions = ReadonlyMap<string, KeyedQuestion>;

const copy = new Map<string, KeyedQuestion>();
/** An index never shrinks, so it is dropped when questions are archived, and built again when it is next wanted. */
let index: HistoryIndex | null = historyIndex();
let loaded = false;
let isArchiveInUse = false;
/** Counting the archive reads all of it, so that is done once, and only if it is asked for. */
let archivedCount: number | undefined;
const deletion = abortScope();
const change = abortScope();

/** Serializes changes to the history, so that none works from what another is about to delete. */
export const withHistoryLock = pLimit(1);

export const workingSet = lazy(async (): Promise<Questions> => {
  isArchiveInUse = (await (await database()).getKey("archive", IDBKeyRange.lowerBound(""))) !== undefined;
  for await (const records of pagesOf("questions")) {
    questionsIn(records).forEach(keep);
    // A history from before the archive may be of any size, so its overflow is archived. On a full disk it stays in memory.
    await write([], new Map()).catch(() => null);
  }
  loaded = true;
  change.renew();
  return copy;
});

export function isLoaded(): boolean {
  return loaded;
}

/** The working set, which is empty until it has loaded. */
export function heldQuestions(): KeyedQuestion[] {
  return loaded ? [...copy.values()] : [];
}

export async function hasArchive(): Promise<boolean> {
  await workingSet();
  return isArchiveInUse;
}

export async function questionCount(): Promise<number> {
  archivedCount ??= (await hasArchive()) ? await (await database()).count("archive") : 0;
  return (await workingSet()).size + archivedCount;
}

/** The questions with these database keys, from either store. A key with no question is left out. */
export async function questionsAt(keys: readonly string[]): Promise<Questions> {
  const others = (await hasArchive()) ? keys.filter((key) => !copy.has(key)) : [];
  const held = keys.flatMap((key) => copy.get(key) ?? []);
  const store = others.length > 0 ? (await database()).transaction("archive").store : null;
  const archived = questionsIn(await Promise.all(others.map(async (key) => store?.get(key))));
  return new Map([...held, ...archived].map((question) => [question.key, question]));
}

export async function questionAt(key: string): Promise<KeyedQuestion | undefined> {
  return (await questionsAt([key])).get(key);
}

/** The index of the working set. */
export async function questionIndex(): Promise<HistoryIndex> {
  await workingSet();
  index ??= historyIndex([...copy.values()]);
  return index;
}

/** Like `questionIndex`, but while the history is loading it gives a small index of the questions that begin with `line`. */
export async function indexFor(line: string): Promise<HistoryIndex> {
  if (loaded) return questionIndex();
  const reads = (["questions", "archive"] as const).map((store) => beginningWith(store, line, MAX_READ_WHILE_LOADING));
  return historyIndex((await Promise.all(reads)).flat());
}

/** Reads the questions with these database keys, and stores what `update` returns, which may include new ones for those keys. */
export async function updateQuestions(
  keys: readonly string[],
  update: (known: Questions) => readonly KeyedQuestion[],
): Promise<void> {
  const known = await questionsAt(keys);
  await write(update(known), known);
}

/** Stores the `changed` questions, and archives those that then do not fit. `known` has those that were stored before. */
async function write(changed: readonly KeyedQuestion[], known: Questions): Promise<void> {
  const archived = overflowOf(copy, changed);
  if (changed.length + archived.length === 0) return;
  const archivedKeys = new Set(archived.map(({ key }) => key));
  const kept = changed.filter(({ key }) => !archivedKeys.has(key));
  const evicted = archived.filter(({ key }) => copy.has(key));
  const wereArchived = changed.filter(({ key }) => known.has(key) && !copy.has(key));

  const transaction = (await database()).transaction(["questions", "archive"], "readwrite");
  const requests = [
    ...evicted.map(({ key }) => transaction.objectStore("questions").delete(key)),
    ...wereArchived.map(({ key }) => transaction.objectStore("archive").delete(key)),
    ...kept.map((question) => transaction.objectStore("questions").put(question)),
    ...archived.map((question) => transaction.objectStore("archive").put(question)),
  ];
  // The transaction's own error names the cause, such as a full disk. Those of its requests say only that it ended.
  await Promise.all([transaction.done, Promise.allSettled(requests)]);

  for (const { key } of evicted) copy.delete(key);
  if (evicted.length > 0) index = null;
  kept.forEach(keep);
  isArchiveInUse ||= archived.length > 0;
  if (archivedCount !== undefined) archivedCount += archived.length - wereArchived.length;
  change.renew();
}

export async function deleteQuestions(keys: readonly string[]): Promise<void> {
  const known = [...(await questionsAt(keys)).keys()];
  const transaction = (await database()).transaction(["questions", "archive"], "readwrite");
  const requests = known.map((key) => transaction.objectStore(copy.has(key) ? "questions" : "archive").delete(key));
  await Promise.all([transaction.done, Promise.allSettled(requests)]);
  for (const key of known) {
    const wasHeld = copy.delete(key);
    if (wasHeld) index?.delete(key);
    else if (archivedCount !== undefined) archivedCount--;
  }
  afterDeletion();
}

/** Moves the best-ranked archived questions into the working set, if deletions have left room there. */
export async function refillWorkingSet(): Promise<void> {
  if (lengthOf([...copy.values()]) > 0.9 * WORKING_LENGTH) return;
  let best: KeyedQuestion[] = [];
  for await (const records of pagesOf("archive")) {
    const candidates = [...best, ...questionsIn(records)];
    const tooLow = new Set(overflowOf(new Map(), candidates));
    best = candidates.filter((question) => !tooLow.has(question));
  }
  await write(best, new Map(best.map((question) => [question.key, question])));
}

export async function clearQuestions(): Promise<void> {
  // Wait for a load in progress, which could write some questions back. If it fails, the deletion must still happen.
  await workingSet().catch(() => null);
  const transaction = (await database()).transaction(["questions", "archive"], "readwrite");
  await Promise.all([
    transaction.objectStore("questions").clear(),
    transaction.objectStore("archive").clear(),
    transaction.done,
  ]);
  copy.clear();
  index = historyIndex();
  isArchiveInUse = false;
  archivedCount = 0;
  afterDeletion();
}

/** Aborts at the next deletion of a question, to cancel work that may still hold it. */
export function untilDeletion(): AbortSignal {
  return deletion.current();
}

/** Aborts at the next change of any question. Caches derived from the questions are valid until then. */
export function untilChange(): AbortSignal {
  return change.current();
}

function afterDeletion(): void {
  deletion.renew();
  change.renew();
}

function keep(question: KeyedQuestion): void {
  copy.set(question.key, question);
  index?.put(question);
}
