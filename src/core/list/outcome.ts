// What became of a guess that was shown, for the score that the guess keeps.
import { beginsWith } from "../text/text";
import type { List, ListEvent, Step } from "./list";

export interface Outcome {
  languageCode: string;
  wasRight: boolean;
}

/**
 * The outcome of the guess that one step of the list has ended, if it has ended any. A guess was right if it was taken or
 * typed through to its end. There is no verdict on one that goes for another reason, such as a click or a deletion.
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
