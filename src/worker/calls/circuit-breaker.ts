// A circuit breaker for one server. A fault stops calls for a while: with exponential backoff if it is a transient one, and
// until the user acts if it is a permanent one. The state is stored, so it outlives the worker.
import * as z from "zod/mini";
import { isRetryable, pauseAfter, type Fault, type FaultKind, type Problem } from "../../core/calls/faults";
import { Problem as StoredProblem } from "../../protocol/pages";
import { stored } from "../base/stored";

// The ask box shows a transient fault only after every call has failed for this long.
const PROLONGED_MS = 20_000;

const Failure = z.object({
  problem: StoredProblem,
  failures: z.number(),
  retryAt: z.number(),
  /** When the first of these failed calls began, and when the last ended. */
  from: z.optional(z.number()),
  to: z.optional(z.number()),
});
type Failure = z.infer<typeof Failure>;

/** How a server has been answering, and when it may be called again. */
export interface CircuitBreaker {
  /** The last fault, kept until a call succeeds. Calls are paused until `retryAt`. */
  lastFailure(): Promise<{ problem: Problem; waitMs: number; retryAt: number; isProlonged: boolean } | null>;
  /** Records a fault. `since` is when the wait for the server began. */
  failed(fault: Fault, since?: number): Promise<void>;
  succeeded(): Promise<void>;
  /** Clears the last fault, if `isFixed` says that what the user did may have fixed that kind of fault. */
  resetBreaker(isFixed?: (kind: FaultKind) => boolean): Promise<void>;
  watch(listener: () => void): void;
}

export function circuitBreaker(name: string): CircuitBreaker {
  const state = stored({
    area: "local",
    name: `${name}Trouble`,
    version: 1,
    schema: z.catch(z.nullable(Failure), null),
  });
  const isPaused = (lastFailure: Failure): boolean => lastFailure.retryAt > Date.now();

  return {
    async lastFailure() {
      const lastFailure = await state.get();
      if (!lastFailure) return null;
      const { retryAt, to = 0, from = to } = lastFailure;
      const problem = { ...lastFailure.problem, at: lastFailure.to };
      return { problem, retryAt, waitMs: Math.max(0, retryAt - Date.now()), isProlonged: to - from >= PROLONGED_MS };
    },
    async failed(fault, since = Date.now()) {
      await state.update((before) => {
        const failures = (before?.failures ?? 0) + 1;
        const retryAt = Date.now() + pauseAfter(fault, failures, Math.random());
        // Calls overlap. The fault of one must not shorten the pause that another has caused.
        if (before && before.retryAt > retryAt && isRetryable(fault.kind)) return before;
        return { problem: fault.problem, failures, retryAt, from: before?.from ?? since, to: Date.now() };
      });
    },
    async succeeded() {
      // A pause caused by another call's fault stays in force, but the outage no longer counts as prolonged.
      await state.update((before) => (before && isPaused(before) ? { ...before, from: undefined } : null));
    },
    async resetBreaker(isFixed = () => true) {
      await state.update((before) => (before && !isFixed(before.problem.kind) ? before : null));
    },
    watch: (listener) => state.watch(listener),
  };
}
