// Sleeping, cancelling and retrying, all by AbortSignal.
import pRetry from "p-retry";
import { Fault, isRetryable } from "../../core/calls/faults";

// Work that is left standing stops retrying. The next key, or the next start of the worker, begins afresh.
const MAX_RETRIES = 5;

/** The signal for work that nothing cancels. */
export const NEVER = new AbortController().signal;

/** A series of abort signals, for work that must end each time that something changes. */
export interface Renewable {
  current(): AbortSignal;
  /** Fires the current signal, and returns the next. */
  renew(): AbortSignal;
}

export function renewable(): Renewable {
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

/** Resolves after `ms`, or rejects as soon as `signal` fires. */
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

/** The fault that `work` meets, or null if it ends well or is cancelled. Any other error is a bug, and is thrown on. */
export async function faultOf(work: Promise<unknown>): Promise<Fault | null> {
  try {
    await work;
  } catch (error) {
    if (error instanceof Fault) return error;
    if (!(error instanceof DOMException && ["AbortError", "TimeoutError"].includes(error.name))) throw error;
  }
  return null;
}

/** Tries a paid call again after a transient fault. The call itself waits out the pause that the fault caused. */
export function withRetries(attempt: () => Promise<void>): Promise<void> {
  return pRetry(attempt, {
    retries: MAX_RETRIES,
    minTimeout: 0,
    shouldRetry: ({ error }) => error instanceof Fault && isRetryable(error.kind) && error.kind !== "dropped",
  });
}
