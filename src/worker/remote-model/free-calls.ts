// The pace for a server on this computer. Its calls cost nothing, but it may be slow, and takes one at a time.
import type { Stroke } from "../../core/calls/pace";

const AT_ONCE_MS = 10;
const PAUSE_MS = 250;

let usualMs = 3000;
let last: { drop: AbortController; startedAt: number; isOver: boolean; ended: Promise<unknown> } | undefined;

/** Ends the call under way, whose draft can no longer fit. */
export function dropFreeCall(): void {
  if (last && !last.isOver) last.drop.abort();
}

/** Some servers work on at a call that was dropped. Until it would have ended, only a pause in typing brings the next. */
export function delayBeforeFreeCall(stroke: Stroke): number {
  const mayBeBusy = last?.drop.signal.aborted && Date.now() - last.startedAt < usualMs;
  return stroke !== "summoned" && (mayBeBusy || stroke === "held") ? PAUSE_MS : AT_ONCE_MS;
}

/** Makes `call` the one call under way. */
export async function asOnlyCall(call: (dropped: AbortSignal) => Promise<void>): Promise<void> {
  dropFreeCall();
  const [drop, startedAt] = [new AbortController(), Date.now()];
  const result = (last?.ended ?? Promise.resolve()).then(() => call(drop.signal));
  const own = { drop, startedAt, isOver: false, ended: result.catch(() => null) };
  last = own;
  await result.finally(() => (own.isOver = true));
  if (!drop.signal.aborted) usualMs = Date.now() - startedAt;
}
