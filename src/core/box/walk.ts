// ArrowUp in an empty box walks back through the questions last asked, as in a shell, and ArrowDown comes forward again.
import type { Unkept } from "../history/keeping";
import type { AroundCaret } from "../list/spot";
import { withoutSpaces } from "../text/text";

/** A past question. One that the history did not store still gets a step, with no text. */
export interface BackStep {
  text: string;
  pasted?: boolean;
  unkept?: Unkept;
}

export interface Walk {
  /** The latest first. It is null until the worker has replied. */
  steps: readonly BackStep[] | null;
  /** Where in the draft the questions are written, which is after any chip. */
  start: number;
  /** How many steps back the user has asked to go. At 0 the box is empty. */
  wanted: number;
  /** How many steps back the question in the box is. It lags `wanted` when keys come faster than the editor takes writes. */
  written: number;
  isWriting: boolean;
}

export function beginWalk(start: number): Walk {
  return { steps: null, start, wanted: 1, written: 0, isWriting: false };
}

export function stepped(walk: Walk, by: number): Walk {
  const furthest = walk.steps?.length ?? Infinity;
  return { ...walk, wanted: Math.max(0, Math.min(furthest, walk.wanted + by)) };
}

/** Whether the box still holds the text that the walk wrote, with the caret at its end. */
export function isUntouched({ steps, start, written }: Walk, around: AroundCaret | null): boolean {
  const text = steps?.[written - 1]?.text ?? "";
  return around?.after === "" && withoutSpaces(around.before.slice(start)) === withoutSpaces(text);
}
