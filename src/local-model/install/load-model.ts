// Reads a stored model into memory, and checks it before it is trusted: the tokenizer by its SHA-256, and the weights
// by Fletcher's checksum, since a real hash of them would double the time of a load.
import { bytesToHex } from "@noble/hashes/utils.js";
import pRetry from "p-retry";
import type { ModelDescription } from "../models/description";
import { readStoredModel } from "./stored-model";

/** `lost` and `corrupt` are permanent. `unread` means only that reading from the disk failed this time. */
type Loaded = { tokenizerJson: string } | "lost" | "corrupt" | "unread";

/** Fills `weights`, and gives the text of the tokenizer's file. */
export function loadModel(model: ModelDescription, weights: Uint8Array): Promise<Loaded> {
  return pRetry(() => readOnce(model, weights), { retries: 2, minTimeout: 300 }).catch(() => "unread" as const);
}

async function readOnce(model: ModelDescription, weights: Uint8Array): Promise<Loaded> {
  const stored = await readStoredModel(model);
  if (!stored) return "lost";
  if (stored.weights.size !== weights.length) return "corrupt";
  const [tokenizer] = await Promise.all([stored.tokenizer.arrayBuffer(), fill(weights, stored.weights)]);
  const tokenizerHash = bytesToHex(new Uint8Array(await crypto.subtle.digest("SHA-256", tokenizer)));
  if (tokenizerHash !== model.files.tokenizer.sha256) return "corrupt";
  if (checksumOf(weights) !== model.weightsChecksum) return "corrupt";
  return { tokenizerJson: new TextDecoder().decode(tokenizer) };
}

/** Copies the blob chunk by chunk, so that the weights are never in memory twice. */
async function fill(memory: Uint8Array, blob: Blob): Promise<void> {
  let filled = 0;
  for await (const chunk of blob.stream()) {
    memory.set(chunk, filled);
    filled += chunk.length;
  }
  if (filled !== memory.length) throw new RangeError("The read ended early.");
}

/**
 * Fletcher's checksum, over 32-bit words: their sum, and the sum of those sums, which notices words that have moved.
 */
export function checksumOf(bytes: Uint8Array): string {
  const words = new Int32Array(bytes.buffer, bytes.byteOffset, bytes.length / Int32Array.BYTES_PER_ELEMENT);
  let sum = 0;
  let sumOfSums = 0;
  for (let at = 0; at < words.length; at++) {
    sum = (sum + (words[at] ?? 0)) | 0;
    sumOfSums = (sumOfSums + sum) | 0;
  }
  return `${(sum >>> 0).toString(16)} ${(sumOfSums >>> 0).toString(16)}`;
}
