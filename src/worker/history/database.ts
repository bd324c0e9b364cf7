import { openDB, type DBSchema, type IDBPDatabase, type IDBPTransaction } from "idb";
import type { KeyedQuestion } from "../../core/history/question";
import { keyOf } from "../../core/text/text";

interface Schema extends DBSchema {
  questions: { key: string; value: KeyedQuestion };
  vectors: { key: string; value: { key: string; bytes: Int8Array } };
}

// Small enough that a keystroke which arrives during the load never waits long behind it.
const PAGE_SIZE = 500;

let opening: Promise<IDBPDatabase<Schema>> | undefined;

export function database(): Promise<IDBPDatabase<Schema>> {
  return (opening ??= openDB<Schema>("history", 2, {
    upgrade(db, from, _to, transaction) {
      // All in the upgrade's one transaction, so that a stop half-way leaves the old version whole.
      if (from === 1) void rekey(transaction).catch(() => transaction.abort());
      if (from > 0) return;
      db.createObjectStore("questions", { keyPath: "key" });
      db.createObjectStore("vectors", { keyPath: "key" });
    },
    terminated: () => (opening = undefined),
  }));
}

/** Version 1 had no accents in its keys. Questions that it kept apart stay apart, since the new rule is only finer. */
async function rekey(upgrade: IDBPTransaction<Schema, ("questions" | "vectors")[], "versionchange">): Promise<void> {
  const [questions, vectors] = [upgrade.objectStore("questions"), upgrade.objectStore("vectors")];
  const moved = (await questions.getAll()).filter(({ key, text }) => key !== keyOf(text));
  const embedded = new Map((await vectors.getAll()).map(({ key, bytes }) => [key, bytes]));
  const deletions = moved.flatMap(({ key }) => [
    questions.delete(key),
    ...(embedded.has(key) ? [vectors.delete(key)] : []),
  ]);
  const additions = moved.flatMap((question) => {
    const [key, bytes] = [keyOf(question.text), embedded.get(question.key)];
    return [questions.put({ ...question, key }), ...(bytes ? [vectors.put({ key, bytes })] : [])];
  });
  await Promise.all([...deletions, ...additions]);
}

export async function readAll<Name extends "questions" | "vectors">(
  name: Name,
  each: (record: Schema[Name]["value"]) => void,
): Promise<void> {
  const db = await database();
  for (let after: string | undefined = ""; after !== undefined;) {
    const page: Schema[Name]["value"][] = await db.getAll(name, IDBKeyRange.lowerBound(after, true), PAGE_SIZE);
    page.forEach(each);
    after = page[PAGE_SIZE - 1]?.key;
  }
}
