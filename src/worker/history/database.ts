// The history in IndexedDB. Every record that is read from it is validated.
import { openDB, type DBSchema, type IDBPDatabase, type IDBPTransaction, type StoreNames } from "idb";
import * as z from "zod/mini";
import { undated, type KeyedQuestion } from "../../core/history/question";
import { fold, keyOf } from "../../core/text/text";
import { FileQuestion } from "../../protocol/history-file";
import { lazy } from "../base/lazy";

export const PERPLEXITY_EMBEDDINGS = "pplx-embed-v1-0.6b";

/** A vector without a model's name is from a release in which there was only one. */
const Vector = z.object({
  key: z.string(),
  bytes: z.instanceof(Int8Array),
  model: z.prefault(z.string(), PERPLEXITY_EMBEDDINGS),
});
export type Vector = z.infer<typeof Vector>;

const WholeQuestion = z.extend(FileQuestion, { key: z.string() });
const QuestionText = z.object({ key: z.string(), text: z.string() });

interface Schema extends DBSchema {
  questions: { key: string; value: KeyedQuestion };
  archive: { key: string; value: KeyedQuestion };
  vectors: { key: string; value: Vector };
}

// Small enough that a keystroke which arrives during the load never waits long behind it.
const PAGE_SIZE = 500;

let connection = lazy(open);

export function database(): Promise<IDBPDatabase<Schema>> {
  return connection();
}

function open(): Promise<IDBPDatabase<Schema>> {
  return openDB<Schema>("history", 3, {
    upgrade(db, from, _to, transaction) {
      // The migration runs in the upgrade's one transaction, so that a stop half-way leaves the old version whole.
      if (from === 1) void rekey(transaction).catch(() => transaction.abort());
      // Version 3 adds the archive, and lets a question have terms. The records of version 2 stay as they are.
      db.createObjectStore("archive", { keyPath: "key" });
      if (from > 0) return;
      db.createObjectStore("questions", { keyPath: "key" });
      db.createObjectStore("vectors", { keyPath: "key" });
    },
    terminated() {
      connection = lazy(open);
    },
  });
}

/** The valid questions among some records. One with a valid text but a damaged score or date is kept as undated. */
export function questionsIn(records: readonly unknown[]): KeyedQuestion[] {
  return records.flatMap((record) => {
    const whole = WholeQuestion.safeParse(record).data;
    if (whole) return whole;
    const damaged = QuestionText.safeParse(record).data;
    return damaged ? { ...undated(damaged.text, Date.now()), key: damaged.key } : [];
  });
}

export function vectorsIn(records: readonly unknown[]): Vector[] {
  return records.flatMap((record) => Vector.safeParse(record).data ?? []);
}

/** Version 1 stripped accents from its database keys. Keeping them only makes keys more distinct, so no two collide. */
async function rekey(upgrade: IDBPTransaction<Schema, StoreNames<Schema>[], "versionchange">): Promise<void> {
  const questions = upgrade.objectStore("questions");
  const vectors = upgrade.objectStore("vectors");
  const moved = questionsIn(await questions.getAll()).filter(({ key, text }) => key !== keyOf(text));
  const embedded = new Map(vectorsIn(await vectors.getAll()).map((vector) => [vector.key, vector]));
  const deletions = moved.flatMap(({ key }) => [
    questions.delete(key),
    ...(embedded.has(key) ? [vectors.delete(key)] : []),
  ]);
  const additions = moved.flatMap((question) => {
    const key = keyOf(question.text);
    const vector = embedded.get(question.key);
    return [questions.put({ ...question, key }), ...(vector ? [vectors.put({ ...vector, key })] : [])];
  });
  await Promise.all([...deletions, ...additions]);
}

/** Up to `count` questions that begin with `line`, in the order of their database keys. */
export async function beginningWith(
  name: "questions" | "archive",
  line: string,
  count: number,
): Promise<KeyedQuestion[]> {
  const start = fold(line);
  return questionsIn(await (await database()).getAll(name, IDBKeyRange.bound(start, `${start}\uffff`), count));
}

/** All of a store's records, unchecked, a page at a time. */
export async function* pagesOf(name: StoreNames<Schema>): AsyncGenerator<unknown[]> {
  const db = await database();
  let range: IDBKeyRange | null = null;
  for (;;) {
    const page: { key: string }[] = await db.getAll(name, range, PAGE_SIZE);
    yield page;
    const lastOfFullPage = page[PAGE_SIZE - 1];
    if (!lastOfFullPage) return;
    range = IDBKeyRange.lowerBound(lastOfFullPage.key, true);
  }
}
