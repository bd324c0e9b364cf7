// Checks a file against its publisher's SHA-256 while it streams through a reader, so that it is never in memory whole.
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import type { ModelFile } from "../models/description";
import type { ReadBytes } from "./convert";
import { InstallError, type Chunks } from "./download";

/** Returns what `parse` makes of the file. Throws if that is null, or if the bytes that came have the wrong hash. */
export async function readChecked<T>(
  file: ModelFile,
  chunks: Chunks,
  parse: (read: ReadBytes) => Promise<T | null>,
): Promise<T> {
  // The browser's own digest wants the whole file in memory at once.
  const hash = sha256.create();
  let unread: Uint8Array = new Uint8Array();

  async function nextChunk(): Promise<Uint8Array> {
    const next = await chunks.next();
    if (next.done) throw new InstallError("damaged", file.name);
    hash.update(next.value);
    return next.value;
  }

  async function read(count: number): Promise<Uint8Array<ArrayBuffer>> {
    const bytes = new Uint8Array(count);
    let filled = 0;
    while (filled < count) {
      if (unread.length === 0) unread = await nextChunk();
      const part = unread.subarray(0, count - filled);
      bytes.set(part, filled);
      filled += part.length;
      unread = unread.subarray(part.length);
    }
    return bytes;
  }

  const result = await parse(read);
  if (result === null || bytesToHex(hash.digest()) !== file.sha256) throw new InstallError("damaged", file.name);
  return result;
}
