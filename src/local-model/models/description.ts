// What the extension knows about a local model, as plain data. Downloading, checking, storing, the worker's state and
// the settings' card all work from a description, and name no model.
import type { Layout } from "./layout";

/** What each local model is for. Messages name a model by its id, and its strings begin with it. */
export const MODEL_IDS = ["language", "recall"] as const;
export type ModelId = (typeof MODEL_IDS)[number];

export interface ModelFile {
  name: string;
  bytes: number;
  sha256: string;
}

export interface ModelDescription<Shape = unknown> {
  id: ModelId;
  /** The publisher's name for the model. It is also the key of the stored record, so it must never change. */
  name: string;
  /** The model's page on Hugging Face. */
  page: string;
  /** The commit that the files are taken from. */
  revision: string;
  files: { tokenizer: ModelFile; weights: ModelFile };
  /** The hyperparameters that the forward pass needs. */
  shape: Shape;
  /** Where each tensor lies in the stored weights, and so in memory. */
  layout: Layout;
  /** `checksumOf` the stored weights. The publisher's file always converts to the same bytes. */
  weightsChecksum: string;
  /** The name of the model's own IndexedDB database, and of its state in chrome.storage. It must never change. */
  storageName: string;
}

export function fileUrl({ page, revision }: ModelDescription, fileName: string): string {
  return `${page}/resolve/${revision}/${fileName}`;
}

export function downloadBytes({ files }: ModelDescription): number {
  return files.tokenizer.bytes + files.weights.bytes;
}
