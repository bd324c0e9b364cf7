import { openDB, type DBSchema, type IDBPDatabase } from "idb";
import type { KeyedQuestion } from "../../core/history/question";

interface Schema extends DBSchema {
  questions: { key: string; value: KeyedQuestion };
  vectors: { key: string; value: { key: string; bytes: Int8Array } };
}

// Small enough that a keystroke which arrives during the load never waits long behind it.
const PAGE_SIZE = 500;

let opening: Promise<IDBPDatabase<Schema>> | undefined;

export function database(): Promise<IDBPDatabase<Schema>> {
  return (opening ??= openDB<Schema>("history", 1, {
    upgrade(db) {
      db.createObjectStore("questions", { keyPath: "key" });
      db.createObjectStore("vectors", { keyPath: "key" });
    },
    terminated: () => (opening = undefined),
  }));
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
