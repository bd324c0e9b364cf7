import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex } from "@noble/hashes/utils.js";
import type { ModelFile } from "../../protocol/local-model";
import type { Take } from "./convert";
import { InstallError, type Chunks } from "./download";

/** What `read` makes of a file as it streams in, provided that the whole file then has the publisher's hash. */
export async function readChecked<T>(
  file: ModelFile,
  chunks: Chunks,
  read: (take: Take) => Promise<T | null>,
): Promise<T> {
  // The browser's own digest wants the whole file in memory at once.
  const hash = sha256.create();
  let left: Uint8Array = new Uint8Array();

  async function take(count: number): Promise<Uint8Array<ArrayBuffer>> {
    const taken = new Uint8Array(count);
    for (let filled = 0; filled < count;) {
      if (left.length === 0) {
        const next = await chunks.next();
        if (next.done) throw new InstallError("damaged", file.name);
        hash.update((left = next.value));
      }
      const part = left.subarray(0, count - filled);
      taken.set(part, filled);
      [filled, left] = [filled + part.length, left.subarray(part.length)];
    }
    return taken;
  }

  const result = await read(take);
  if (result === null || bytesToHex(hash.digest()) !== file.sha256) throw new InstallError("damaged", file.name);
  return result;
}
