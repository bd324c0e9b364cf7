// Keeps a model on disk, in an IndexedDB database of its own. The model is one record, so it is there whole or not at
// all.
import { openDB, type IDBPDatabase } from "idb";
import * as z from "zod/mini";
import type { ModelDescription } from "../models/description";

const VERSION = 1;
const STORE = "models";

const StoredModel = z.object({
  /** The publisher's tokenizer.json. */
  tokenizer: z.instanceof(Blob),
  /** The converted weights, in the description's layout. */
  weights: z.instanceof(Blob),
});
export type StoredModel = z.infer<typeof StoredModel>;

async function withDatabase<T>(model: ModelDescription, use: (database: IDBPDatabase) => Promise<T>): Promise<T> {
  const database = await openDB(model.storageName, VERSION, { upgrade: (created) => created.createObjectStore(STORE) });
  return use(database).finally(() => database.close());
}

export function storeModel(model: ModelDescription, record: StoredModel): Promise<unknown> {
  return withDatabase(model, (database) => {
    const { store, done } = database.transaction(STORE, "readwrite", { durability: "strict" });
    return Promise.all([store.put(record, model.name), done]);
  });
}

export async function readStoredModel(model: ModelDescription): Promise<StoredModel | undefined> {
  const record = await withDatabase<unknown>(model, (database) => database.get(STORE, model.name));
  return StoredModel.safeParse(record).data;
}
