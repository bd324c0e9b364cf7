import { isLasting, type Problem } from "../../core/calls/faults";
import { MAX_MODEL_ROWS } from "../../core/list/rows";
import { modelFor, worstCostOf } from "./ask-model";
import { suggestionPrompt } from "./prompts";
import { isAllowed, settings } from "../base/settings";
import { shortfall } from "../calls/spend";

// The limit counts as reached when it has no room for a call of this ordinary size.
const ORDINARY_PROMPT = suggestionPrompt({ draft: "x".repeat(70), count: MAX_MODEL_ROWS, thread: [], past: [] });

export type ModelState =
  | { status: "unused" }
  /** `problem` is a passing fault, if the last call met one. */
  | { status: "in-use"; problem: Problem | null }
  /** `problem` is for the user to mend. */
  | { status: "stopped"; problem: Problem };

export async function modelState(): Promise<ModelState> {
  const current = await settings.get();
  const model = isAllowed(current) && current.modelRows ? await modelFor(current.model) : null;
  if (!model) return { status: "unused" };
  const trouble = await model.lane.trouble();
  const isStopping = trouble !== null && isLasting(trouble.problem.kind);
  if (isStopping && trouble.waitMs > 0) return { status: "stopped", problem: trouble.problem };
  const overLimit = await shortfall(model.url, worstCostOf(model, ORDINARY_PROMPT));
  if (overLimit) return { status: "stopped", problem: overLimit.problem };
  return { status: "in-use", problem: trouble?.problem ?? null };
}
