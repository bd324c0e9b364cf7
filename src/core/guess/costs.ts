// What typing and ghosts cost in time. The figures are assumptions, and docs/performance.md says where they come from.

/** Reading a ghost and deciding to take it. */
export const TAKING_MS = 450;
/** A look at a ghost that is not taken. */
export const GLANCE_MS = 150;

/** The time between keystrokes, for three kinds of typist. */
export const KEYSTROKE_MS = { slow: 340, average: 230, fast: 150 };

// Through an IME a kanji or a hanzi is spelt out and then chosen, and a kana has a consonant and a vowel.
const HAN_KEYS = 4;
const KANA_KEYS = 2;

/** About how many keystrokes it takes to type a text. */
export function keystrokesFor(text: string): number {
  return Array.from(text).reduce((sum, character) => sum + keysForCharacter(character), 0);
}

function keysForCharacter(character: string): number {
  if (/\p{sc=Han}/u.test(character)) return HAN_KEYS;
  if (/[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(character)) return KANA_KEYS;
  // A Korean syllable takes a keystroke for each of its letters.
  return /\p{sc=Hangul}/u.test(character) ? character.normalize("NFD").length : 1;
}

/** The time saved by taking a correct ghost. It is negative where typing is quicker. Tab counts as a keystroke. */
export function savedMs(keys: number, keyMs: number): number {
  return (keys - 1) * keyMs - TAKING_MS;
}
