// Admission control: everything that must hold before a call is sent.
import { Fault, isRetryable, MAX_BACKOFF_MS } from "../../core/calls/faults";
import { storageFault } from "../../core/calls/storage-faults";
import { settings } from "../base/settings";
import { sleep } from "../base/waiting";
import { lanes, type Lane } from "./lanes";
import { reserve, type CostEstimate, type Settle } from "./spend";

// The longest that a call started by a click waits for a busy server. If the wait would be longer, the user gets an error.
const MAX_CLICK_WAIT_MS = 10_000;
// How often a call polls for room in the budget, which the calls in flight release as they finish.
const SETTLING_WAIT_MS = 200;

export interface PendingCall extends CostEstimate {
  lane: Lane;
  /** The call need not wait for its turn in the rate limiter. */
  skipsQueue?: boolean;
  /** The call tests an API key or a model that is not in use. */
  isTrial?: boolean;
}

/** Resolves when a call may start: it has passed the circuit breaker, rate limiter and consent check, and reserved its cost. */
export async function admit(call: PendingCall, signal: AbortSignal): Promise<Settle> {
  for (;;) {
    const pause = await pauseBefore(call);
    if (pause > 0) await sleep(pause, signal);
    const lastChecks = (): Promise<Settle | null> => checkAndReserve(call, signal);
    const settle = call.skipsQueue ? await lastChecks() : await call.lane.turn(signal, lastChecks);
    if (settle) return settle;
  }
}

/** The checks that are made at the last moment, when the call has its turn. Null means that it must queue again. */
async function checkAndReserve(call: PendingCall, signal: AbortSignal): Promise<Settle | null> {
  signal.throwIfAborted();
  // A test of an API key or a model sends none of the user's text, and runs at their click, so it needs no consent.
  if (call.purpose !== "check" && !(await settings.get()).agreed) throw new Fault("consent");
  // Another call may have failed while this one was queued.
  if ((await pauseBefore(call)) > 0) return null;
  // A call whose cost cannot be stored is not made.
  const settle = await reserve(call).catch((error: unknown) => {
    throw error instanceof Fault ? error : storageFault(error);
  });
  if (!settle) await sleep(SETTLING_WAIT_MS, signal);
  return settle;
}

/** How long the lane's last fault makes this call wait. Throws that fault if waiting would not help. */
async function pauseBefore({ lane, purpose, isTrial }: PendingCall): Promise<number> {
  // This lane's fault is that of the server in use, and a trial may be of another.
  if (isTrial && lane === lanes.endpoint) return 0;
  const failure = await lane.lastFailure();
  if (!failure || failure.waitMs === 0) return 0;
  const { kind, detail } = failure.problem;
  const isClick = purpose === "check" || purpose === "summary" || purpose === "answer";
  // A call started by a click bypasses the circuit breaker, unless the server has asked us to slow down.
  if (isClick && kind !== "busy") return 0;
  const isHopeless = isClick
    ? failure.waitMs > MAX_CLICK_WAIT_MS
    : !isRetryable(kind) || failure.waitMs > MAX_BACKOFF_MS;
  if (isHopeless) throw new Fault(kind, detail);
  return failure.waitMs;
}
