import { database, readAll } from "../database";

const copy = new Map<string, Int8Array>();
let loading: Promise<void> | undefined;

/** The vector of each embedded question, by the question's key. */
export async function allVectors(): Promise<ReadonlyMap<string, Int8Array>> {
  await (loading ??= readAll("vectors", ({ key, bytes }) => copy.set(key, bytes)));
  return copy;
}

/** Stores the vectors whose questions still exist: one may have been forgotten while it was being embedded. */
export async function putVectors(vectors: readonly { key: string; bytes: Int8Array }[]): Promise<void> {
  const transaction = (await database()).transaction(["questions", "vectors"], "readwrite");
  const puts = vectors.map(async (vector) => {
    if ((await transaction.objectStore("questions").getKey(vector.key)) === undefined) return;
    await transaction.objectStore("vectors").put(vector);
    copy.set(vector.key, vector.bytes);
  });
  await Promise.all([...puts, transaction.done]);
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
