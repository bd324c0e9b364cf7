// The stored embeddings of past questions. IndexedDB is the record, and a copy in memory is what is searched.
import { lazy } from "../../base/lazy";
import { database, readPages, vectorsIn, type Vector } from "../database";

const copy = new Map<string, Int8Array>();

/** The vector of each embedded question, by the question's key. */
export const allVectors = lazy(async (): Promise<ReadonlyMap<string, Int8Array>> => {
  await readPages("vectors", (records) => vectorsIn(records).forEach(({ key, bytes }) => copy.set(key, bytes)));
  return copy;
});

/** Stores the vectors whose questions still exist: one may have been forgotten while it was being embedded. */
export async function putVectors(vectors: readonly Vector[]): Promise<void> {
  const transaction = (await database()).transaction(["questions", "vectors"], "readwrite");
  const puts = vectors.map(async (vector) => {
    if ((await transaction.objectStore("questions").getKey(vector.key)) === undefined) return [];
    await transaction.objectStore("vectors").put(vector);
    return [vector];
  });
  const [, written] = await Promise.all([transaction.done, Promise.all(puts)]);
  for (const { key, bytes } of written.flat()) copy.set(key, bytes);
}

export async function deleteVectors(keys: readonly string[]): Promise<void> {
  const { store, done } = (await database()).transaction("vectors", "readwrite");
  await Promise.all([...keys.map((key) => store.delete(key)), done]);
  for (const key of keys) copy.delete(key);
}

export async function clearVectors(): Promise<void> {
  await (await database()).clear("vectors");
  copy.clear();
}
