// The stored embeddings of past questions. IndexedDB is the source of truth, and searches use a copy in memory.
import { lazy } from "../../base/lazy";
import { database, pagesOf, vectorsIn, type Vector } from "../database";

/** A question has one vector, so it is in the map of one model. */
const byModel = new Map<string, Map<string, Int8Array>>();

const load = lazy(async () => {
  for await (const records of pagesOf("vectors")) vectorsIn(records).forEach(keep);
});

/** The vectors that one model has made, by their questions' keys. */
export async function vectorsOf(model: string): Promise<ReadonlyMap<string, Int8Array>> {
  await load();
  return copyOf(model);
}

/** The keys of all questions that have a vector, of any model. */
export async function embeddedKeys(): Promise<string[]> {
  await load();
  return [...byModel.values()].flatMap((copy) => [...copy.keys()]);
}

function copyOf(model: string): Map<string, Int8Array> {
  const copy = byModel.get(model) ?? new Map<string, Int8Array>();
  byModel.set(model, copy);
  return copy;
}

function keep({ key, bytes, model }: Vector): void {
  drop(key);
  copyOf(model).set(key, bytes);
}

function drop(key: string): void {
  for (const copy of byModel.values()) copy.delete(key);
}

/** Stores the vectors whose questions still exist: one may have been forgotten while it was being embedded. */
export async function putVectors(vectors: readonly Vector[]): Promise<void> {
  const transaction = (await database()).transaction(["questions", "vectors"], "readwrite");
  const puts = vectors.map(async (vector) => {
    if ((await transaction.objectStore("questions").getKey(vector.key)) === undefined) return [];
    await transaction.objectStore("vectors").put(vector);
    return [vector];
  });
  const [, written] = await Promise.all([transaction.done, Promise.all(puts)]);
  written.flat().forEach(keep);
}

export async function deleteVectors(keys: readonly string[]): Promise<void> {
  const { store, done } = (await database()).transaction("vectors", "readwrite");
  await Promise.all([...keys.map((key) => store.delete(key)), done]);
  keys.forEach(drop);
}

export async function clearVectors(): Promise<void> {
  await (await database()).clear("vectors");
  for (const copy of byModel.values()) copy.clear();
}
