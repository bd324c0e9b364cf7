// Reads the stored model into memory, and makes sure that it is whole before it is trusted.
import { bytesToHex } from "@noble/hashes/utils.js";
import { TOKENIZER } from "../../protocol/local-model";
import { storedModel } from "./stored-model";

// The publisher's weights always convert to the same bytes. A real hash of them would double the time of a load.
const WEIGHTS_CHECKSUM = "b01ee9a5 ae373dc3";
const READ_ATTEMPTS = 3;
const RETRY_MS = 300;

/** `lost` and `corrupt` are facts about what is stored. `unread` says only that the disk did not give it this time. */
type Loaded = { tokenizerJson: string } | "lost" | "corrupt" | "unread";

/** Fills `weights`, and gives the text of the tokenizer's file. */
export async function loadModel(weights: Uint8Array): Promise<Loaded> {
  for (let attempt = 1; attempt <= READ_ATTEMPTS; attempt++) {
    const loaded = await readOnce(weights).catch(() => null);
    if (loaded) return loaded;
    await new Promise((resolve) => setTimeout(resolve, attempt * RETRY_MS));
  }
  return "unread";
}

async function readOnce(weights: Uint8Array): Promise<Loaded> {
  const stored = await storedModel();
  if (!stored) return "lost";
  if (stored.weights.size !== weights.length) return "corrupt";
  const [tokenizer] = await Promise.all([stored.tokenizer.arrayBuffer(), fill(weights, stored.weights)]);
  const tokenizerHash = bytesToHex(new Uint8Array(await crypto.subtle.digest("SHA-256", tokenizer)));
  if (tokenizerHash !== TOKENIZER.sha256 || checksumOf(weights) !== WEIGHTS_CHECKSUM) return "corrupt";
  return { tokenizerJson: new TextDecoder().decode(tokenizer) };
}

/** In pieces, so that the weights are never in memory twice. */
async function fill(memory: Uint8Array, blob: Blob): Promise<void> {
  const reader = blob.stream().getReader();
  let filled = 0;
  for (let read = await reader.read(); !read.done; read = await reader.read()) {
    memory.set(read.value, filled);
    filled += read.value.length;
  }
  if (filled !== memory.length) throw new RangeError("The read ended early.");
}

/** Fletcher's checksum, over 32-bit words: their sum, and the sum of those sums, which notices words that have moved. */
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
