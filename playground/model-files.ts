// The local models' real files, fetched once into an ignored folder.
import { createHash } from "node:crypto";
import { createReadStream, createWriteStream, existsSync } from "node:fs";
import { mkdir, rename, rm } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { fileURLToPath } from "node:url";
import { MODELS } from "../src/local-model/models/catalog";
import { fileUrl, type ModelDescription, type ModelFile } from "../src/local-model/models/description";

export const { tokenizer: TOKENIZER, weights: WEIGHTS } = MODELS.language.files;
const CACHE = fileURLToPath(new URL("../.cache/model/", import.meta.url));
const PATIENCE_MS = 15 * 60_000;

export function folderOf({ name }: ModelDescription): string {
  return `${CACHE}${name}/`;
}

/** Where a file of one of the models' descriptions is kept. */
export function pathOf(file: ModelFile): string {
  const model = Object.values(MODELS).find(({ files }) => Object.values(files).includes(file)) ?? MODELS.language;
  return folderOf(model) + file.name;
}

export function hasModel({ files }: ModelDescription = MODELS.language): boolean {
  return Object.values(files).every((file) => existsSync(pathOf(file)));
}

/** Returns whether the model is there, and says why if it is not. */
export async function fetchModel(model: ModelDescription = MODELS.language): Promise<boolean> {
  try {
    for (const file of Object.values(model.files)) await fetchOnce(model, file.name, file.sha256);
  } catch (error) {
    console.warn(`The ${model.id} model could not be fetched (${String(error)}). What needs it is skipped.`);
  }
  return hasModel(model);
}

export async function fetchAllModels(): Promise<void> {
  for (const model of Object.values(MODELS)) await fetchModel(model);
}

export async function fetchOnce(model: ModelDescription, name: string, sha256?: string): Promise<void> {
  const path = folderOf(model) + name;
  if (existsSync(path)) return;
  const url = fileUrl(model, name);
  console.log(`Fetching ${url}`);
  const { ok, status, body } = await fetch(url, { signal: AbortSignal.timeout(PATIENCE_MS) });
  if (!ok || !body) throw new Error(`HTTP ${status}`);
  await mkdir(folderOf(model), { recursive: true });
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
