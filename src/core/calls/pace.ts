// When to call the remote model, and for how many rows. Calls are debounced: the wait depends on the user's pace setting,
// on the kind of edit, and on whether the last word can be guessed yet.
import { beginsWith, fold, UNSPACED } from "../text/text";

export const PACES = ["fast", "thrifty"] as const;
export type Pace = (typeof PACES)[number];

/** What triggered a request for rows. `held` is any edit that may come from a held key, which includes every deletion. */
export const TRIGGERS = ["typed", "composed", "held", "requested", "address-bar"] as const;
export type Trigger = (typeof TRIGGERS)[number];

// From three letters on a model can guess the word, so Fast asks while the word is still being typed.
const GUESSABLE_LETTERS = 3;
const MID_WORD_DELAY_MS = 20;
// Longer than most gaps between keystrokes: the user has probably stopped to think.
const PAUSE_MS: Record<Pace, number> = { fast: 500, thrifty: 600 };

// Longer than the wait before a held key begins to repeat.
const HELD_PAUSE_MS = 700;

// The address bar shows only the last keystroke's suggestions, and does not wait long for them. A call in mid-word would
// use up the rate limiter's slot that the last keystroke needs.
const ADDRESS_BAR_PAUSE_MS = 180;

// The output budget of one call, in characters. Each row repeats the line, and output is nearly all of the price.
const OUTPUT_ALLOWANCE: Record<Pace, number> = { fast: 260, thrifty: 170 };
const NEW_CHARACTERS_PER_ROW = 30;
const MIN_ROWS = 2;
const ENOUGH_ROWS = 3;

/** The debounce delay between a keystroke and the call to the model. */
export function delayBeforeCall(pace: Pace, line: string, trigger: Trigger): number {
  if (trigger === "requested") return 0;
  if (trigger === "held") return HELD_PAUSE_MS;
  if (trigger === "address-bar") return ADDRESS_BAR_PAUSE_MS;
  const isGuessable = trigger === "composed" || endsInGuessableWord(line);
  return pace === "fast" && isGuessable ? MID_WORD_DELAY_MS : PAUSE_MS[pace];
}

export function rowsToAsk(pace: Pace, line: string, room: number): number {
  const affordable = Math.floor(OUTPUT_ALLOWANCE[pace] / (line.length + NEW_CHARACTERS_PER_ROW));
  return Math.min(room, Math.max(MIN_ROWS, affordable));
}

/** Whether so many of the model's rows still match that another call would add little. */
export function hasEnoughRows(matching: number, wanted: number): boolean {
  return matching >= Math.min(ENOUGH_ROWS, wanted);
}

/** Whether the rows of a call in flight will probably fit `line`, so that it is better to wait than to call again. */
export function probablyCovers(call: { line: string; rows: readonly string[] }, line: string): boolean {
  const asked = fold(call.line);
  const typed = fold(line);
  if (asked === typed) return true;
  if (call.rows.length > 0) return call.rows.some((row) => beginsWith(row, line));
  if (asked.startsWith(typed)) return true;
  if (!typed.startsWith(asked)) return false;
  const added = typed.slice(asked.length);
  if (UNSPACED.test(added)) return false;
  // A model finishes the word that it was shown, but seldom guesses the next one.
  const staysInWord = /^\S* ?$/.test(added);
  return added === " " || (endsInGuessableWord(asked) && staysInWord);
}

function endsInGuessableWord(line: string): boolean {
  const word = line.slice(line.lastIndexOf(" ") + 1);
  return word.length >= GUESSABLE_LETTERS && !UNSPACED.test(word.slice(-1));
}
