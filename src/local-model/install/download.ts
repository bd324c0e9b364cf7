// Downloads one of a model's files as a stream of chunks. If the connection drops, it resumes with a range request, with
// exponential backoff. A `blob:` URL of a file that the user chose is read in the same way.
import type { Failure, Progress } from "../../protocol/local-model";
import type { ModelFile } from "../models/description";

const STALL_MS = 30_000;
const MAX_BACKOFF_MS = 30_000;
// A download that never starts is retried for a few seconds. One that has received data is retried for about ten minutes.
const MAX_ATTEMPTS_AT_START = 3;
const MAX_ATTEMPTS_UNDER_WAY = 25;
const RETRYABLE: readonly Failure["cause"][] = ["unreachable", "portal", "busy"];

export class InstallError extends Error {
  readonly failure: Failure;

  constructor(cause: Failure["cause"], detail = "") {
    super(cause);
    this.failure = { cause, detail };
  }
}

export type Chunks = AsyncGenerator<Uint8Array, void>;

/** Gives exactly `file.bytes` bytes, or throws an `InstallError`. Progress includes the `earlierBytes` of other files. */
export async function* download(
  url: string,
  file: ModelFile,
  report: (progress: Progress) => void,
  earlierBytes = 0,
): Chunks {
  let received = 0;
  let failuresInARow = 0;
  while (received < file.bytes) {
    const from = received;
    try {
      for await (const chunk of chunksFrom(url, from, file)) {
        received += chunk.length;
        failuresInARow = 0;
        if (received > file.bytes) throw new InstallError("damaged", file.name);
        report({ received: earlierBytes + received, isWaiting: false });
        yield chunk;
      }
      if (received === from) throw new InstallError("damaged", file.name);
    } catch (thrown) {
      const cause = url.startsWith("blob:") ? "unreadable" : "unreachable";
      const error = thrown instanceof InstallError ? thrown : new InstallError(cause, file.name);
      failuresInARow++;
      const maxAttempts = earlierBytes + received > 0 ? MAX_ATTEMPTS_UNDER_WAY : MAX_ATTEMPTS_AT_START;
      if (!RETRYABLE.includes(error.failure.cause) || failuresInARow === maxAttempts) throw error;
      report({ received: earlierBytes + received, isWaiting: true });
      const backoffMs = Math.min(MAX_BACKOFF_MS, 1000 * 2 ** (failuresInARow - 1));
      await new Promise((resolve) => setTimeout(resolve, backoffMs));
    }
  }
}

/** Hugging Face redirects to a URL that expires, so each attempt starts from the original URL. */
async function* chunksFrom(url: string, from: number, { name }: ModelFile): Chunks {
  const attempt = new AbortController();
  const unlessStalled = <T>(step: Promise<T>): Promise<T> => {
    const timer = setTimeout(() => attempt.abort(), STALL_MS);
    return step.finally(() => clearTimeout(timer));
  };
  try {
    const { status, headers, body } = await unlessStalled(
      fetch(url, {
        headers: from > 0 ? { range: `bytes=${from}-` } : {},
        credentials: "omit",
        referrerPolicy: "no-referrer",
        // Otherwise the browser's cache would keep a copy that removing the model does not reach.
        cache: "no-store",
        signal: attempt.signal,
      }),
    );
    // 416 means that the server's file ends before `from`, so it is not the publisher's.
    if (status === 416) throw new InstallError("damaged", name);
    if (status === 429 || status >= 500) throw new InstallError("busy", String(status));
    if (!body || (status !== 200 && status !== 206)) throw new InstallError("refused", String(status));
    if (headers.get("content-type")?.includes("html")) throw new InstallError("portal");

    const reader = body.getReader();
    // A server that ignores the range sends the start again.
    let bytesToSkip = status === 206 ? 0 : from;
    for (;;) {
      const { done, value: chunk } = await unlessStalled(reader.read());
      if (done) return;
      if (chunk.length > bytesToSkip) yield chunk.subarray(bytesToSkip);
      bytesToSkip = Math.max(0, bytesToSkip - chunk.length);
    }
  } finally {
    attempt.abort();
  }
}
