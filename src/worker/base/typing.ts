// Lets work in the background give way to typing, since a laptop may have no core to spare.
import { sleep } from "./waiting";

const QUIET_MS = 1000;

let lastKeystrokeAt = -Infinity;

export function noteKeystroke(): void {
  lastKeystrokeAt = Date.now();
}

/** Resolves once no key has come for a while. */
export async function typingPaused(signal: AbortSignal): Promise<void> {
  while (Date.now() - lastKeystrokeAt < QUIET_MS) await sleep(lastKeystrokeAt + QUIET_MS - Date.now(), signal);
}
