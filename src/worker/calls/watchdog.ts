// Watchdog timers for one call, which cut off a reply that has stalled or that never ends.
import { Fault } from "../../core/calls/faults";

// The browser stops a worker that calls no extension API for 30 s, even while it is receiving a reply.
const KEEP_AWAKE_MS = 20_000;

export interface TimeLimits {
  /** How long the reply may go without progress. */
  stallTimeoutMs: number;
  /** How long the server had been silent before this call. It counts against the first wait only. */
  silentBeforeMs: number;
  /** How long the whole reply may take. */
  longestMs: number;
}

export interface Watchdog {
  /** Tells the watchdog that the reply has made progress. */
  feed: () => void;
  wasFed: () => boolean;
  end: () => void;
}

/** Calls `onTimeout` when a limit is passed. Until it is ended, the watchdog also keeps the worker awake. */
export function startWatchdog(limits: TimeLimits, onTimeout: (fault: Fault) => void): Watchdog {
  const { stallTimeoutMs, silentBeforeMs, longestMs } = limits;
  const onStall = (): void => onTimeout(new Fault("stalled"));
  const deadline = setTimeout(() => onTimeout(new Fault("endless")), longestMs);
  const keepAwake = setInterval(() => void chrome.runtime.getPlatformInfo(), KEEP_AWAKE_MS);
  let stall = setTimeout(onStall, stallTimeoutMs - silentBeforeMs);
  let wasFed = false;

  return {
    feed() {
      wasFed = true;
      clearTimeout(stall);
      stall = setTimeout(onStall, stallTimeoutMs);
    },
    wasFed: () => wasFed,
    end() {
      clearTimeout(stall);
      clearTimeout(deadline);
      clearInterval(keepAwake);
    },
  };
}
