// A typist who makes typos, notices a little later, deletes back, and sometimes adds a phrase in the middle afterwards. They
// take a ghost as the ideal typist does.
import { createHash } from "node:crypto";
import { lengthGiven } from "./ideal-typist";
import type { SimulatedBox } from "./simulated-box";

const TYPO_RATE = 1 / 33;
const MAX_LETTERS_UNNOTICED = 3;
const KEYBOARD = ["qwertyuiop", "asdfghjkl", "zxcvbnm"];
// In every fourth question that is long enough, three words from the middle are typed last.
const GOING_BACK = { every: 4, minWords: 6, words: 3 };

export interface Keys {
  pressed: number;
  taken: number;
  shown: number;
}

/** Types the `number`th question of a set, and counts the keys. The click that goes back counts as one. */
export async function typeWithTypos(question: string, number: number, box: SimulatedBox): Promise<Keys> {
  const keys: Keys = { pressed: 0, taken: 0, shown: 0 };
  let ghost: string | null = null;

  async function press(action: Promise<string | null>, typedThrough?: string): Promise<void> {
    keys.pressed++;
    ghost = await action;
    if (ghost && ghost !== typedThrough) keys.shown++;
  }
  const type = (key: string): Promise<void> => press(box.type(key), ghost?.slice(key.length));

  /** Types the question's characters from `start` up to `end`. */
  async function typeStretch(start: number, end: number): Promise<void> {
    let place = start;
    while (place < end) {
      const given = ghost ? lengthGiven(ghost, question.slice(place, end)) : 0;
      if (given > 0) {
        keys.taken++;
        await press(box.tab());
        place += given;
        continue;
      }
      const wrong = typoAt(question, place);
      for (const key of wrong) await type(key);
      for (let left = wrong.length; left > 0; left--) await press(box.backspace());
      await type(question.charAt(place));
      place++;
    }
  }

  const late = typedLast(question, number);
  await typeStretch(0, late.start);
  await typeStretch(late.end, question.length);
  if (late.start < late.end) {
    box.moveTo(late.start);
    await press(Promise.resolve(null));
    await typeStretch(late.start, late.end);
  }
  if (box.enter().toLowerCase() !== question.toLowerCase())
    throw new Error(`The typist lost their way in: ${question}`);
  return keys;
}

/** The words that are typed last, with the space before them. In most questions there are none. */
function typedLast(question: string, number: number): { start: number; end: number } {
  const spaces = Array.from(question.matchAll(/(?<=\S) /g), ({ index }) => index);
  const wordCount = question.trim().split(/ +/).length;
  const goesBack = number % GOING_BACK.every === 0 && wordCount >= GOING_BACK.minWords;
  if (!goesBack) return { start: question.length, end: question.length };
  const first = Math.floor((wordCount - GOING_BACK.words) / 2) - 1;
  return { start: spaces[first] ?? 0, end: spaces[first + GOING_BACK.words] ?? 0 };
}

/** What is typed in place of the letter at `place`, and after it, before the typo is noticed. It is the same in every run. */
function typoAt(question: string, place: number): string {
  const letter = question.charAt(place);
  const row = KEYBOARD.find((keys) => keys.includes(letter));
  const hash = createHash("sha256").update(`${place} ${question}`).digest();
  const random = (index: number): number => hash.readUInt32BE(4 * index) / 2 ** 32;
  if (!row || random(0) >= TYPO_RATE) return "";

  const neighbours = [row.charAt(row.indexOf(letter) - 1), row.charAt(row.indexOf(letter) + 1)].filter(Boolean);
  const neighbour = neighbours[Math.floor(random(1) * neighbours.length)] ?? "";
  const restOfWord = /^\p{L}*/u.exec(question.slice(place + 1))?.[0] ?? "";
  const unnoticed = restOfWord.slice(0, Math.floor(random(2) * (MAX_LETTERS_UNNOTICED + 1)));
  const kind = random(3);
  if (kind < 0.5) return neighbour + unnoticed;
  // The letter is left out, or a neighbour is struck before it.
  return kind < 0.75 ? unnoticed : neighbour + letter + unnoticed;
}
