// Decides which ghost shows when several are proposed, and what becomes of it as the user types on.
import { beginsWith, isInsideKana, lowerCase, restOf, segmentsOf, UNSPACED } from "../text/text";

/** The rest of a past question or sentence, the guess, or the rest of another row. Each outranks those after it. */
const KINDS = ["past", "guess", "row"] as const;

// A ghost from the network can appear just as the user presses a key, so it cannot be taken until it is this old.
const SETTLE_MS = 200;

export interface Ghost {
  kind: (typeof KINDS)[number];
  /** What taking it adds to the line. */
  rest: string;
  /** The language in whose score a guess counts. */
  languageCode?: string;
}

export interface ShownGhost extends Ghost {
  since: number;
  /** It was made for an earlier line, and the user is typing through it. */
  carried: boolean;
}

/** What is left of a ghost once `oldLine` has become `line`. Null if it stops fitting, or repeats the `following` text. */
export function typedThrough(
  ghost: ShownGhost | null,
  oldLine: string,
  line: string,
  following: string,
): ShownGhost | null {
  const rest = ghost && line.startsWith(oldLine) ? restOf(oldLine + ghost.rest, line) : null;
  if (!ghost || !rest?.trim() || beginsWith(following, rest.trimEnd())) return null;
  const passed = ghost.rest.slice(0, ghost.rest.length - rest.length);
  if (ghost.kind === "guess" && isSpeltOtherwise(passed, line.slice(oldLine.length), line)) return null;
  return { ...ghost, rest, carried: true };
}

/** Whether the user has `typed` an accent that the `guessed` letters lack, or has Caps Lock on while they are small. */
function isSpeltOtherwise(guessed: string, typed: string, line: string): boolean {
  const hasOtherAccent = /\p{M}/u.test(typed.normalize("NFD")) && lowerCase(typed) !== lowerCase(guessed);
  return hasOtherAccent || (/\p{Lu}{2}$/u.test(line) && typed !== guessed);
}

/** Picks the ghost to show. One stays until the next edit, and after that gives way only to one of a higher kind. */
export function pickGhost(shown: ShownGhost | null, arriving: Ghost, now: number): ShownGhost {
  const givesWay = !shown || (shown.carried && KINDS.indexOf(arriving.kind) < KINDS.indexOf(shown.kind));
  return givesWay ? { ...arriving, since: now, carried: false } : shown;
}

export function hasSettled({ kind, since }: ShownGhost, now: number): boolean {
  return kind !== "row" || now - since >= SETTLE_MS;
}

/** The places in `text` where a word ends. */
export function wordEnds(text: string): number[] {
  const words = [...segmentsOf(text)].filter(({ isWordLike }) => isWordLike);
  return words.map(({ index, segment }) => index + segment.length).filter((end) => !isInsideKana(text, end));
}

export function firstWord(text: string): string {
  return text.slice(0, wordEnds(text)[0]);
}

/** The words of a ghost, each with the space before it. Unlike `wordEnds`, it leaves "COVID-19" whole. */
export function wholeWords(text: string): string[] {
  if (!UNSPACED.test(text)) return text.trimEnd().split(/(?<=\S)(?=\s)/);
  const ends = wordEnds(text);
  return ends.map((end, index) => text.slice(ends[index - 1], end));
}

/** Whether a ghost would bring back what was just `erased`, or its start. */
export function restores({ rest }: Ghost, erased: string): boolean {
  if (!erased) return false;
  const [firstOffered = ""] = wholeWords(rest);
  const isSameSpacing = rest.startsWith(" ") === erased.startsWith(" ");
  return isSameSpacing && (beginsWith(rest, erased) || beginsWith(erased, firstOffered));
}
