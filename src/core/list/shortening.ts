// Which part of a row shows when there is no room for all of it.
import { differenceOf } from "../text/difference";
import { MAX_LINE_LENGTH, segmentsOf } from "../text/text";
import { emphasise, type Part } from "./emphasis";

// A row with more than this to add is a long prompt. It will not fit anyway, and is known by its start.
const LONG_REST = 100;
// Such a row loses its start only until its distinctive part begins within this share of the width.
const LEAD_IN = 0.5;

/**
 * Shortens a row's text to `room` characters by eliding its start, as far as that is typed or is shared with one of the
 * other `rows`. The last word of that start stays, since what follows may be the end of that word.
 */
export function shortened(text: string, room: number, line: string, rows: readonly string[]): Part[] {
  const shared = Math.max(0, ...rows.filter((other) => other !== text).map((other) => sharedStart(text, other)));
  // Emphasis is slow on a long prompt, and most of one can never show.
  const parts = emphasise(text.slice(0, shared + line.length + MAX_LINE_LENGTH + 1), line);
  const typed = parts[0]?.isNew === false ? parts[0].text.length : 0;
  const known = Math.max(typed, shared);

  const isLong = text.length - known > LONG_REST;
  const excess = isLong ? known - LEAD_IN * room : text.length - room;
  const from = excess > 0 ? wordStartFrom(text.slice(0, known), excess + 1) : 0;
  const shown = slice(parts, from, from + MAX_LINE_LENGTH + 1);
  return from > 0 ? [{ text: "…", isNew: false }, ...shown] : shown;
}

function sharedStart(text: string, other: string): number {
  return differenceOf(text.toLowerCase(), other.toLowerCase()).start;
}

/** Where the first word begins that is at `place` or later, or else the last word. */
function wordStartFrom(text: string, place: number): number {
  let start = 0;
  for (const { index, isWordLike } of segmentsOf(text)) {
    if (!isWordLike) continue;
    start = index;
    if (start >= place) break;
  }
  return start;
}

function slice(parts: readonly Part[], from: number, to: number): Part[] {
  const sliced: Part[] = [];
  let start = 0;
  for (const part of parts) {
    const text = part.text.slice(Math.max(0, from - start), Math.max(0, to - start));
    if (text) sliced.push({ ...part, text });
    start += part.text.length;
  }
  return sliced;
}
