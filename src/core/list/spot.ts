// Where in the draft the user is writing, and what they have just done there.
import { UNSPACED } from "../text/text";

export interface AroundCaret {
  before: string;
  after: string;
}

export interface Spot extends AroundCaret {
  /** What the last run of deletions took out at the caret. It is empty after any other edit. */
  erased: string;
  /** The caret is inside a word. Typing a new word directly in front of another does not count. */
  isInsideWord: boolean;
}

const GOES_ON_WITH_WORD = /^['’-]?[\p{L}\p{N}\p{M}]/u;

export function spotAtEnd(draft: string): Spot {
  return { before: draft, after: "", erased: "", isInsideWord: false };
}

/** The spot after an edit has left the caret in `now`. */
export function spotAfter(previous: Spot, now: AroundCaret, isDeletion: boolean): Spot {
  const erased = isDeletion ? erasedSince(previous, now) : "";
  return { ...now, erased, isInsideWord: isInsideWord(previous, now, erased) };
}

function erasedSince(previous: Spot, { before, after }: AroundCaret): string {
  const isSameRun = previous.before.startsWith(before) && previous.after.endsWith(after);
  const whole = previous.before + (isSameRun ? previous.erased : "") + previous.after;
  return whole.slice(before.length, whole.length - after.length);
}

function isInsideWord(previous: Spot, { before, after }: AroundCaret, erased: string): boolean {
  if (!GOES_ON_WITH_WORD.test(after) || UNSPACED.test(after.charAt(0))) return false;
  // Deleting a space joins two words. Deleting a word's first letter leaves the caret in that word.
  if (/\s/.test(erased)) return !endsBetweenWords(before);
  if (!erased && endsBetweenWords(before)) return false;
  if (after === previous.after) return previous.isInsideWord;
  const draft = previous.before + previous.after;
  return !endsBetweenWords(draft.slice(0, draft.length - after.length));
}

function endsBetweenWords(text: string): boolean {
  return text.slice(-1).trim() === "";
}

/** Whether any text follows the caret on its line. */
export function isInsideLine({ after }: AroundCaret): boolean {
  const [restOfLine = ""] = after.split("\n", 1);
  return restOfLine.trim() !== "";
}
