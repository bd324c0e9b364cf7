// Lets background work yield to typing, since a laptop may have no CPU core to spare.
import { sleep } from "./waiting";

const QUIET_MS = 1000;

let lastKeystrokeAt = -Infinity;

export function noteKeystroke(): void {
  lastKeystrokeAt = Date.now();
}

/** Resolves once there has been no keystroke for `QUIET_MS`. */
export async function typingPaused(signal: AbortSignal): Promise<void> {
  while (Date.now() - lastKeystrokeAt < QUIET_MS) await sleep(lastKeystrokeAt + QUIET_MS - Date.now(), signal);
}
