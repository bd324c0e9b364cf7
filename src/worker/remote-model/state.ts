// Whether the chosen model is in use, and what the user should know of it. The list, the badge and the pages all ask here.
import { Fault, isLasting, type Problem } from "../../core/calls/faults";
import { isAllowed, settings } from "../base/settings";
import { isCharged, isLimitReached } from "../calls/spend";
import { modelFor } from "./ask-model";

export type ModelState =
  | { status: "unused" }
  /** `problem` is a passing fault, if the last call met one. It `isProlonged` if calls have been failing for a while. */
  | { status: "in-use"; problem: Problem | null; isProlonged: boolean }
  /** `problem` is for the user to mend. */
  | { status: "stopped"; problem: Problem };

export async function modelState(): Promise<ModelState> {
  const current = await settings.get();
  const model = isAllowed(current) && current.modelRows ? await modelFor(current.model) : null;
  if (!model) return { status: "unused" };
  const trouble = await model.lane.trouble();
  const problem = trouble && { ...trouble.problem, ...(current.model.url && { server: new URL(model.url).host }) };
  if (problem && isLasting(problem.kind) && trouble.waitMs > 0) return { status: "stopped", problem };
  const isAtLimit = (await isCharged(model.url)) && (await isLimitReached());
  if (isAtLimit) return { status: "stopped", problem: new Fault("limit").problem };
  return { status: "in-use", problem, isProlonged: trouble?.isProlonged ?? false };
}
