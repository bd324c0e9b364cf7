// Decides whether a guess that was shown was right or wrong, for the accuracy score in guess/score.ts.
import { beginsWith } from "../text/text";
import type { List, ListEvent, Step } from "./list";

export interface Outcome {
  languageCode: string;
  wasRight: boolean;
}

/**
 * The outcome of the guess that this reducer step has removed, if any. A guess was right if it was taken or typed through
 * to its end. One that disappears for another reason, such as a click or a deletion, has no outcome.
 */
export function outcomeOf(before: List, event: ListEvent, { list, effect }: Step): Outcome | null {
  if (before.status === "closed" || before.ghost?.languageCode === undefined) return null;
  const { languageCode, rest } = before.ghost;
  if (effect?.type === "take-ghost") return { languageCode, wasRight: true };
  if (list.status === "open" && list.ghost) return null;
  if (event.type === "edit" && event.line.startsWith(before.line)) {
    return { languageCode, wasRight: beginsWith(event.line, before.line + rest.trimEnd()) };
  }
  return event.type === "pass-over" ? { languageCode, wasRight: false } : null;
}
