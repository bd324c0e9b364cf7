// The language model's real files, fetched once into an ignored folder.
import { createHash } from "node:crypto";
import { createReadStream, createWriteStream, existsSync } from "node:fs";
import { mkdir, rename, rm } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { MODELS } from "../src/local-model/models/catalog";
import { fileUrl, type ModelFile } from "../src/local-model/models/description";

export const { tokenizer: TOKENIZER, weights: WEIGHTS } = MODELS.language.files;
export const MODEL_CACHE = fileURLToPath(new URL("../.cache/model/", import.meta.url));
const PATIENCE_MS = 15 * 60_000;

export function pathOf({ name }: Pick<ModelFile, "name">): string {
  return MODEL_CACHE + name;
}

export function hasModel(): boolean {
  return [TOKENIZER, WEIGHTS].every((file) => existsSync(pathOf(file)));
}

/** Returns whether the model is there, and says why if it is not. */
export async function fetchModel(): Promise<boolean> {
  try {
    for (const file of [TOKENIZER, WEIGHTS]) await fetchOnce(file.name, file.sha256);
  } catch (error) {
    console.warn(`The language model could not be fetched (${String(error)}). What needs it is skipped.`);
  }
  return hasModel();
}

export async function fetchOnce(name: string, sha256?: string): Promise<void> {
  const path = pathOf({ name });
  if (existsSync(path)) return;
  const url = fileUrl(MODELS.language, name);
  console.log(`Fetching ${url}`);
  const { ok, status, body } = await fetch(url, { signal: AbortSignal.timeout(PATIENCE_MS) });
  if (!ok || !body) throw new Error(`HTTP ${status}`);
  await mkdir(MODEL_CACHE, { recursive: true });
  const part = `${path}.${process.pid}.part`;
  try {
    await pipeline(body, createWriteStream(part));
    const hash = createHash("sha256");
    await pipeline(createReadStream(part), hash);
    if (sha256 && hash.digest("hex") !== sha256) throw new Error(`${name} has the wrong hash`);
    await rename(part, path);
  } finally {
    await rm(part, { force: true });
  }
}
