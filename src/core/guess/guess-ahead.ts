// The guesses that the next key would bring, so that one can be drawn together with its key.
import { lineOf } from "../text/text";
import { guess } from "./guess";
import { wordGuesser, type Counts } from "./word-guess";
import { begunWord, wordKey } from "./words";

const FIRST_LETTERS = "abcdefghijklmnopqrstuvwxyz";

/** Each key that is likely to follow `draft`, with the word guess after it. */
export async function* guessAhead(draft: string, counts: Counts): AsyncGenerator<[string, string | null], void> {
  yield [" ", await guess(`${draft} `, wordGuesser(`${draft} `, counts))];
  const letters = nextLetters(draft, counts);
  if (!letters[0]) return;
  // A guesser learns only from the finished words, which are the same after any letter.
  const guesser = wordGuesser(draft + letters[0], counts);
  for (const letter of letters) yield [letter, await guess(draft + letter, guesser)];
}

/** Those that lead on from the begun word to a known one. After a mark, a space is expected. */
function nextLetters(draft: string, { thread, history, english }: Counts): string[] {
  const begun = begunWord(` ${lineOf(draft)}`);
  if (!begun) return begun === null ? [] : Array.from(FIRST_LETTERS);
  const [start, letters] = [wordKey(begun), new Set<string>()];
  for (const words of [thread.words, history, english])
    words.eachBeginning(start, (key) => key !== start && letters.add(key.charAt(start.length)));
  return [...letters];
}
