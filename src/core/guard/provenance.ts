// Tracks which characters of a draft the user typed, so that a pasted document is not sent. Each character is marked as
// typed or untyped, and the marks follow every edit. The content of the text plays no part.
import { differenceOf } from "../text/difference";

/** A draft with more untyped characters than this may hold a pasted document. */
export const MAX_UNTYPED = 100;
const UNDO_DEPTH = 20;
const TYPED = "t";
const UNTYPED = "u";

/** Flags that keep a whole draft from being sent, even if every character was typed. */
export const DRAFT_FLAGS = ["isPrivate", "holdsPastedQuestion"] as const;
export type DraftFlag = (typeof DRAFT_FLAGS)[number];

interface Marked {
  text: string;
  /** `TYPED` or `UNTYPED` for each character of `text`. */
  marks: string;
  /** The draft holds a past question that was pasted. The flag stays set until the box is emptied. */
  holdsPastedQuestion?: boolean;
  /** Some of the draft was written in incognito mode. The flag stays set until the box is emptied. */
  isPrivate?: boolean;
  /** A ghost was taken in this draft. */
  hasGhost?: boolean;
}

export interface Provenance extends Marked {
  /** The draft as it was before its last few deletions, newest first, for undo to bring back. */
  earlier: readonly Marked[];
}

export const NO_TEXT: Provenance = { text: "", marks: "", earlier: [] };

/** Updates the marks once the draft has become `text`. At most `typed` of the new characters came from keystrokes. */
export function afterChange(before: Provenance, text: string, typed: number): Provenance {
  const { start, end, added } = differenceOf(before.text, text);
  // An edit that adds only white space counts as typed, since the event for a new line carries no text.
  const untyped = added.trim() ? Math.max(0, added.length - typed) : 0;
  const middle = UNTYPED.repeat(untyped).padEnd(added.length, TYPED);
  const marks = before.marks.slice(0, start) + middle + before.marks.slice(before.text.length - end);

  const isDeletion = start + end < before.text.length;
  // A run of Backspaces needs only its first state saved, since each later one is a prefix of it.
  const needsSaving = isDeletion && !hasPrefix(before.earlier[0], before);
  const { earlier: olderStates, ...state } = before;
  const earlier = (needsSaving ? [state, ...olderStates] : olderStates).slice(0, UNDO_DEPTH);
  const isAllNew = start + end === 0;
  return isAllNew ? { text, marks, earlier } : { ...state, text, marks, earlier };
}

/** Undo or redo has made the draft `text`. Text that comes back gets the marks that it had before. */
export function afterUndo(before: Provenance, text: string): Provenance {
  const changed = afterChange(before, text, 0);
  const known = [before, ...before.earlier].find((state) => state.text.startsWith(text));
  return known && text
    ? { ...known, text, marks: known.marks.slice(0, text.length), earlier: changed.earlier }
    : changed;
}

/** Whether every character in a range of the draft was typed by the user, or taken from a suggestion. */
export function wasTyped({ marks }: Provenance, start: number, length: number): boolean {
  return !marks.slice(start, start + length).includes(UNTYPED);
}

export function isPasted({ marks, holdsPastedQuestion = false }: Provenance): boolean {
  return holdsPastedQuestion || marks.replaceAll(TYPED, "").length > MAX_UNTYPED;
}

function hasPrefix(whole: Marked | undefined, start: Marked): boolean {
  const hasSameFlags = DRAFT_FLAGS.every((flag) => whole?.[flag] === start[flag]);
  return (
    whole !== undefined && hasSameFlags && whole.text.startsWith(start.text) && whole.marks.startsWith(start.marks)
  );
}
