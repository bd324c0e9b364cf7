// The model on disk. It is one record, so it is there whole or not at all.
import { openDB, type IDBPDatabase } from "idb";
import * as z from "zod/mini";
import { DEVICE_DATABASE } from "../../protocol/local-model";

const [VERSION, STORE, KEY] = [1, "models", "SmolLM2-135M"];

const StoredModel = z.object({
  /** The publisher's tokenizer.json. */
  tokenizer: z.instanceof(Blob),
  /** As shape.ts lays them out. */
  weights: z.instanceof(Blob),
});
export type StoredModel = z.infer<typeof StoredModel>;

async function withDatabase<T>(use: (database: IDBPDatabase) => Promise<T>): Promise<T> {
  const database = await openDB(DEVICE_DATABASE, VERSION, { upgrade: (made) => made.createObjectStore(STORE) });
  return use(database).finally(() => database.close());
}

export function storeModel(model: StoredModel): Promise<unknown> {
  return withDatabase((database) => {
    const { store, done } = database.transaction(STORE, "readwrite", { durability: "strict" });
    return Promise.all([store.put(model, KEY), done]);
  });
}

export async function storedModel(): Promise<StoredModel | undefined> {
  return StoredModel.safeParse(await withDatabase<unknown>((database) => database.get(STORE, KEY))).data;
}
