// Tracks which characters of a draft the user typed, so that a pasted document is not sent. Each character carries a mark
// for how it came, and the marks follow every edit. What the text says plays no part.
import { differenceOf } from "../text/difference";

/** A draft with more characters than this from elsewhere may hold a document. */
export const MAX_UNTYPED = 100;
const UNDO_DEPTH = 20;
const TYPED = "t";
const UNTYPED = "u";

interface Marked {
  text: string;
  /** One letter for each character of `text`. */
  marks: string;
}

export interface Provenance extends Marked {
  /** The draft as it was before its last few deletions, newest first, for undo to bring back. */
  earlier: readonly Marked[];
}

export const NO_TEXT: Provenance = { text: "", marks: "", earlier: [] };

/** The draft has become `text`. Of what is new in it, the user's keys account for `typed` characters at most. */
export function afterChange(before: Provenance, text: string, typed: number): Provenance {
  const { start, end, added } = differenceOf(before.text, text);
  // A new line comes with no text of its own, whoever asked for it.
  const untyped = added.trim() ? Math.max(0, added.length - typed) : 0;
  const middle = UNTYPED.repeat(untyped).padEnd(added.length, TYPED);
  const marks = before.marks.slice(0, start) + middle + before.marks.slice(before.text.length - end);

  const isDeletion = start + end < before.text.length;
  // A run of Backspaces needs only its first state saved, since each later one is a prefix of it.
  const needsSaving = isDeletion && !hasPrefix(before.earlier[0], before);
  const earlier = needsSaving ? [{ text: before.text, marks: before.marks }, ...before.earlier] : before.earlier;
  return { text, marks, earlier: earlier.slice(0, UNDO_DEPTH) };
}

/** Undo or redo has made the draft `text`. Text that comes back gets the marks that it had before. */
export function afterUndo(before: Provenance, text: string): Provenance {
  const changed = afterChange(before, text, 0);
  const known = [before, ...before.earlier].find((state) => state.text.startsWith(text));
  return known ? { ...changed, marks: known.marks.slice(0, text.length) } : changed;
}

export function isPasted({ marks }: Provenance): boolean {
  return marks.replaceAll(TYPED, "").length > MAX_UNTYPED;
}

function hasPrefix(whole: Marked | undefined, start: Marked): boolean {
  return whole !== undefined && whole.text.startsWith(start.text) && whole.marks.startsWith(start.marks);
}
