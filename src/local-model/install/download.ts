// One of the model's files as a stream of chunks, which goes on by itself after a cut.
import type { Failure, ModelFile, Progress } from "../../protocol/local-model";

const STALL_MS = 30_000;
const MAX_PAUSE_S = 30;
/** How often in a row it is tried: for a few seconds at first, and for about ten minutes once there is something to lose. */
const ATTEMPTS = { atFirst: 3, underWay: 25 };
const PASSING: readonly Failure["cause"][] = ["unreachable", "portal", "busy"];

export class InstallError extends Error {
  readonly failure: Failure;

  constructor(cause: Failure["cause"], detail = "") {
    super(cause);
    this.failure = { cause, detail };
  }
}

export type Chunks = AsyncGenerator<Uint8Array, void>;

/** Gives exactly `file.bytes` bytes, or throws an `InstallError`. */
export async function* download(url: string, file: ModelFile, report: (progress: Progress) => void): Chunks {
  let [received, failures] = [0, 0];
  while (received < file.bytes) {
    const from = received;
    try {
      for await (const chunk of chunksFrom(url, from, file)) {
        [received, failures] = [received + chunk.length, 0];
        if (received > file.bytes) throw new InstallError("damaged", file.name);
        report({ received, isWaiting: false });
        yield chunk;
      }
      if (received === from) throw new InstallError("damaged", file.name);
    } catch (thrown) {
      const cause = url.startsWith("blob:") ? "unreadable" : "unreachable";
      const error = thrown instanceof InstallError ? thrown : new InstallError(cause, file.name);
      const attempts = received > 0 ? ATTEMPTS.underWay : ATTEMPTS.atFirst;
      if (!PASSING.includes(error.failure.cause) || ++failures === attempts) throw error;
      report({ received, isWaiting: true });
      await new Promise((resolve) => setTimeout(resolve, 1000 * Math.min(MAX_PAUSE_S, 2 ** (failures - 1))));
    }
  }
}

/** The hub redirects to an address that expires, so each attempt starts from the first address again. */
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
        // Or the browser's cache would keep a copy that removing the model does not reach.
        cache: "no-store",
        signal: attempt.signal,
      }),
    );
    if (status === 416) throw new InstallError("damaged", name);
    if (status === 429 || status >= 500) throw new InstallError("busy", String(status));
    if (!body || (status !== 200 && status !== 206)) throw new InstallError("refused", String(status));
    if (headers.get("content-type")?.includes("html")) throw new InstallError("portal");

    const reader = body.getReader();
    // A server that ignores the range sends the start again.
    let known = status === 206 ? 0 : from;
    for (let read = await unlessStalled(reader.read()); !read.done; read = await unlessStalled(reader.read())) {
      if (read.value.length > known) yield read.value.subarray(known);
      known = Math.max(0, known - read.value.length);
    }
  } finally {
    attempt.abort();
  }
}
