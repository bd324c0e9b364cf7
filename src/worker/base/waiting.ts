// Sleeping, cancelling and retrying, all by AbortSignal.
import pRetry from "p-retry";
import { Fault, isRetryable } from "../../core/calls/faults";

// After this many retries the work is given up. The next keystroke, or the next start of the worker, begins it again.
const MAX_RETRIES = 5;

/** The signal for work that nothing cancels. */
export const NEVER = new AbortController().signal;

/** A series of abort signals, for work that must end each time that something changes. */
export interface AbortScope {
  current(): AbortSignal;
  /** Aborts the current signal, and returns a new one. */
  renew(): AbortSignal;
}

export function abortScope(): AbortScope {
  let controller = new AbortController();
  return {
    current: () => controller.signal,
    renew() {
      controller.abort();
      controller = new AbortController();
      return controller.signal;
    },
  };
}

/** Resolves after `ms`, or rejects as soon as `signal` aborts. */
export function sleep(ms: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    signal.throwIfAborted();
    const timer = setTimeout(() => {
      signal.removeEventListener("abort", abort);
      resolve();
    }, ms);
    function abort(): void {
      clearTimeout(timer);
      reject(new DOMException("Cancelled", "AbortError"));
    }
    signal.addEventListener("abort", abort, { once: true });
  });
}

/** The fault that `work` throws, or null if it succeeds or is cancelled. Any other error is a bug, and is rethrown. */
export async function faultOf(work: Promise<unknown>): Promise<Fault | null> {
  try {
    await work;
  } catch (error) {
    if (error instanceof Fault) return error;
    if (!(error instanceof DOMException && ["AbortError", "TimeoutError"].includes(error.name))) throw error;
  }
  return null;
}

/** Retries a paid call after a transient fault. There is no delay here, since the call itself waits out the backoff. */
export function withRetries(attempt: () => Promise<void>): Promise<void> {
  return pRetry(attempt, {
    retries: MAX_RETRIES,
    minTimeout: 0,
    shouldRetry: ({ error }) => error instanceof Fault && isRetryable(error.kind) && error.kind !== "dropped",
  });
}
