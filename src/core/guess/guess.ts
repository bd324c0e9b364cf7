// From the likely next words to a guess.
import { lineOf, restOf } from "../text/text";
import { isSafeToAdd } from "./safety";
import { begunWord, begunWords, gapBetween, isWord, wordKey } from "../language/words";

export const MIN_GUESS_LENGTH = 3;
const MAX_WORDS = 6;
// One more word saves one Tab if it is right, and spoils the whole guess if it is not. So it must be nearly sure.
const GO_ON = 0.85;
// Less likely than this, a word is only the start of longer ones.
const LEAST_OF_ITS_OWN = 0.1;

export interface Candidate {
  word: string;
  probability: number;
  /** False if it is only known that the word begins so. */
  isWhole: boolean;
}

/**
 * The likeliest words to follow `before`, given that the word begins with `begun`. Where no letter and no space has
 * been typed, the word before is finished. Words well under the probability `bar` are of no interest.
 */
export type Predict = (before: string, begun: string, bar: number) => Promise<Candidate[]>;

export interface Guesser {
  predict: Predict;
  /** A guess shows from this probability that it is right. */
  threshold: number;
  /** A word as the thread or the user wrote it, if they did. */
  spell: (key: string) => string | undefined;
}

/** The next few words of a draft, if they are likely enough. */
export async function guess(draft: string, guesser: Guesser): Promise<string | null> {
  for (const begun of begunWords(lineOf(draft))) {
    const rest = await goOn(draft, begun, guesser);
    if (isLongEnough(rest)) return rest;
  }
  return null;
}

async function goOn(draft: string, first: string, { predict, threshold, spell }: Guesser): Promise<string> {
  let [rest, probability, begun] = ["", 1, first];
  const said = new Set<string>();
  while (said.size < MAX_WORDS && probability >= threshold) {
    const text = draft + rest;
    const before = text.slice(0, text.length - begun.length);
    const bar = Math.max(threshold / probability, isLongEnough(rest) ? GO_ON : 0);
    const next = choose(await predict(before, begun, bar), begun, bar);
    if (!next || isRepeat(next.word, before, said)) break;
    const added = begun ? restOf(next.word, begun) : gapBetween(text, next.word) + next.word;
    if (added === null || !isSafeToAdd(text, added, next.word, spell(wordKey(next.word)) !== undefined)) break;
    [rest, probability, begun] = [rest + added, probability * next.probability, ""];
    said.add(wordKey(next.word));
  }
  return rest;
}

function isLongEnough(rest: string): boolean {
  return Array.from(rest).length >= MIN_GUESS_LENGTH;
}

/** Of the words that reach `bar`, the one expected to save most. "volcano" also serves someone who means "volcanoes". */
function choose(candidates: readonly Candidate[], begun: string, bar: number): Candidate | undefined {
  const serving = (start: string): number =>
    candidates.reduce((sum, { word, probability }) => sum + (wordKey(word).startsWith(start) ? probability : 0), 0);
  const options = candidates
    .filter(({ word, probability, isWhole }) => isWhole && probability >= LEAST_OF_ITS_OWN && isWord(word))
    .map((candidate) => {
      const added = candidate.word.length - begun.length;
      // A word that adds too little is of use only with the next, and so only if it ends there.
      const chance = added >= MIN_GUESS_LENGTH ? serving(wordKey(candidate.word)) : candidate.probability;
      return { candidate, chance, gain: chance * (added + 1) };
    });
  return options.filter(({ chance }) => chance >= bar).sort((a, b) => b.gain - a.gain)[0]?.candidate;
}

function isRepeat(word: string, before: string, said: ReadonlySet<string>): boolean {
  const key = wordKey(word);
  return said.has(key) || wordKey(begunWord(lineOf(before.trimEnd())) ?? "") === key;
}
