// A rate limiter, which spaces the starts of requests evenly, first come first served. The time of the last start is
// stored, so the spacing holds when the worker restarts.
import pLimit from "p-limit";
import * as z from "zod/mini";
import { stored } from "../base/stored";
import { sleep } from "../base/waiting";

// Limits are per rolling second; the rest is margin for network jitter.
const WINDOW_MS = 1150;

export interface Limiter {
  /**
   * Waits in the queue, runs `prepare`, and resolves at the moment when the request may start. If `prepare` gives
   * null, no request starts and the turn is not used up. A caller leaves the queue through its `signal`, which is how
   * a newer draft replaces a waiting one without displacing anything else.
   */
  turn<T>(signal: AbortSignal, prepare: () => Promise<T | null>): Promise<T | null>;
  /** Adopts the limit that the server announced. Null restores the assumed limit. */
  learn(perSecond: number | null): Promise<void>;
}

export function limiter(name: string, assumedPerSecond: number): Limiter {
  const Rate = z.object({ perSecond: z.number(), lastStart: z.number() });
  const rate = stored({
    area: "session",
    name: `${name}Rate`,
    version: 1,
    schema: z.catch(Rate, { perSecond: assumedPerSecond, lastStart: 0 }),
  });
  const oneAtATime = pLimit(1);

  async function takeTurn<T>(signal: AbortSignal, prepare: () => Promise<T | null>): Promise<T | null> {
    const { perSecond, lastStart } = await rate.get();
    const spacing = Math.ceil(WINDOW_MS / perSecond);
    // The wait is never longer than one spacing, in case the clock was set back.
    const wait = Math.min(spacing, lastStart + spacing - Date.now());
    if (wait > 0) await sleep(wait, signal);
    signal.throwIfAborted();
    const prepared = await prepare();
    if (prepared !== null) await rate.update((before) => ({ ...before, lastStart: Date.now() }));
    return prepared;
  }

  return {
    turn: (signal, prepare) => oneAtATime(() => takeTurn(signal, prepare)),
    async learn(announced) {
      const perSecond = announced ?? assumedPerSecond;
      await rate.update((before) => (before.perSecond === perSecond ? before : { ...before, perSecond }));
    },
  };
}
