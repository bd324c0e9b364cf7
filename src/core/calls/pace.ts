import { beginsWith, fold, UNSPACED } from "../text/text";

export const PACES = ["fast", "thrifty"] as const;
export type Pace = (typeof PACES)[number];

/** What brought a draft. `held` is any edit that may be one of a run from a held key, as every deletion may. */
export const STROKES = ["typed", "composed", "held", "summoned", "address-bar"] as const;
export type Stroke = (typeof STROKES)[number];

// From three letters on a model can tell the word, so Fast asks while the word is still being typed.
const TELLING_LETTERS = 3;
const MID_WORD_DELAY_MS = 20;
// Longer than most gaps between keys: the user has probably stopped to think.
const PAUSE_MS: Record<Pace, number> = { fast: 500, thrifty: 600 };

// Longer than the wait before a held key begins to repeat.
const HELD_PAUSE_MS = 700;

// Only the last key's list is seen there, and it is soon due. A call in mid-word would take that key's turn.
const ADDRESS_BAR_PAUSE_MS = 180;

// Each row repeats the line, and output is nearly all of the price. These are the characters that a call may write.
const OUTPUT_ALLOWANCE: Record<Pace, number> = { fast: 260, thrifty: 170 };
const NEW_CHARACTERS_PER_ROW = 30;
const MIN_ROWS = 2;
const ENOUGH_ROWS = 3;

/** How long after a key to call the model. */
export function delayBeforeCall(pace: Pace, line: string, stroke: Stroke): number {
  if (stroke === "summoned") return 0;
  if (stroke === "held") return HELD_PAUSE_MS;
  if (stroke === "address-bar") return ADDRESS_BAR_PAUSE_MS;
  const tellsWord = stroke === "composed" || endsInTellingWord(line);
  return pace === "fast" && tellsWord ? MID_WORD_DELAY_MS : PAUSE_MS[pace];
}

export function rowsToAsk(pace: Pace, line: string, room: number): number {
  const affordable = Math.floor(OUTPUT_ALLOWANCE[pace] / (line.length + NEW_CHARACTERS_PER_ROW));
  return Math.min(room, Math.max(MIN_ROWS, affordable));
}

/** Whether so many of the model's rows still match that another call would add little. */
export function hasEnoughRows(matching: number, wanted: number): boolean {
  return matching >= Math.min(ENOUGH_ROWS, wanted);
}

/** Whether a reply that is still on its way will probably fit `line`, so that it is better to wait than to call. */
export function probablyCovers(reply: { line: string; rows: readonly string[] }, line: string): boolean {
  const [asked, typed] = [fold(reply.line), fold(line)];
  if (asked === typed) return true;
  if (reply.rows.length > 0) return reply.rows.some((row) => beginsWith(row, line));
  if (asked.startsWith(typed)) return true;
  // A model finishes the word that it was shown, but seldom guesses the next one.
  const added = typed.startsWith(asked) ? typed.slice(asked.length) : null;
  if (added === null || UNSPACED.test(added)) return false;
  return added === " " || (endsInTellingWord(asked) && /^\S* ?$/.test(added));
}

function endsInTellingWord(line: string): boolean {
  const word = line.slice(line.lastIndexOf(" ") + 1);
  return word.length >= TELLING_LETTERS && !UNSPACED.test(word.slice(-1));
}
