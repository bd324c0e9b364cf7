// The guesses that the next key would bring, so that one can be drawn together with its key.
import { lineOf } from "../text/text";
import { guess } from "./guess";
import { wordGuesser, type Counts } from "./word-guess";
import { begunWord, isWord, wordKey } from "./words";

const ENGLISH_LETTERS = Array.from("abcdefghijklmnopqrstuvwxyz");
// Room for the digits and a second alphabet, but not for all of a Chinese thread's characters.
const MAX_INITIALS = 72;

/** Each key that is likely to follow `draft`, with the word guess after it. */
export async function* guessAhead(draft: string, counts: Counts): AsyncGenerator<[string, string | null], void> {
  yield [" ", await guess(`${draft} `, wordGuesser(`${draft} `, counts))];
  const letters = nextLetters(draft, counts);
  if (!letters[0]) return;
  // A guesser learns only from the finished words, which are the same after any letter.
  const guesser = wordGuesser(draft + letters[0], counts);
  for (const letter of letters) yield [letter, await guess(draft + letter, guesser)];
}

/** Those that begin a known word, or lead on to one from the begun word. */
function nextLetters(draft: string, { thread, history, english }: Counts): string[] {
  const line = ` ${lineOf(draft)}`;
  const begun = begunWord(line);
  // Only a space follows a mark, unless it opens something, as a bracket or a quote does.
  if (begun === null && !/\s\S$/.test(line)) return [];
  if (!begun)
    return [...new Set([...ENGLISH_LETTERS, ...thread.words.initials()])].filter(isWord).slice(0, MAX_INITIALS);
  const [start, letters] = [wordKey(begun), new Set<string>()];
  for (const words of [thread.words, history, english])
    words.eachBeginning(start, (key) => key !== start && letters.add(key.charAt(start.length)));
  return [...letters];
}
