// Whether the chosen model is in use, and what the user should know of it. The list, the badge and the pages all ask here.
import { reachOf } from "../../core/calls/endpoint";
import { isRetryable, type Problem } from "../../core/calls/faults";
import { isAllowed, settings } from "../base/settings";
import { isCharged, limitFault } from "../calls/spend";
import { modelFor } from "./ask-model";

// A backoff longer than this is reported as an outage, since nobody waits so long for a row.
const LONG_PAUSE_MS = 10_000;
// A transient fault says nothing about the present once its retry is overdue by this much.
const STALE_AFTER_MS = 30_000;

export interface ModelState {
  /** A model is `stopped` by a problem that the user must fix, and `failing` during an outage that will not end soon. */
  status: "unused" | "in-use" | "failing" | "stopped";
  /** The fault of the last call, if it had one. */
  problem: Problem | null;
}

export async function modelState(): Promise<ModelState> {
  const current = await settings.get();
  const model = isAllowed(current) && current.modelRows ? await modelFor(current.model) : null;
  if (!model) return { status: "unused", problem: null };
  const failure = await model.lane.lastFailure();
  const problem = failure && { ...failure.problem, ...(current.model.url && { server: new URL(model.url).host }) };
  if (problem && !isRetryable(problem.kind) && failure.waitMs > 0) return { status: "stopped", problem };
  const atLimit = (await isCharged(model.url)) && (await limitFault());
  if (atLimit) return { status: "stopped", problem: atLimit.problem };
  if (!problem || Date.now() > failure.retryAt + STALE_AFTER_MS) return { status: "in-use", problem };

  if (problem.kind === "busy" && failure.waitMs > LONG_PAUSE_MS) {
    return { status: "failing", problem: { ...problem, until: failure.retryAt } };
  }
  const isNotRunning = problem.kind === "network" && reachOf(model.url) === "loopback";
  return { status: isNotRunning || failure.isProlonged ? "failing" : "in-use", problem };
}
