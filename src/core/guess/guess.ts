// From likely words to a ghost. It picks the word that is expected to save most, and then goes on greedily, word by
// word, for as long as the whole guess stays likely.
import type { Language } from "../language/language";
import { begunWord, begunWords, gapBetween, isWord, wordKey } from "../language/words";
import { beginsWith, lineOf, restOf } from "../text/text";
import { asTyped } from "./casing";
import { isSafeToAdd } from "./safety";

export const MIN_GUESS_LENGTH = 3;
const MAX_WORDS = 6;
// One more word saves one Tab if it is right, and spoils the whole guess if it is not. So it must be nearly sure.
const MIN_PROBABILITY_TO_GO_ON = 0.85;
// A candidate that is less likely than this by itself is only the start of longer words.
const MIN_OWN_PROBABILITY = 0.02;
// A word is taken to end where it does in this share of all that begins with it.
const MIN_SHARE_TO_END = 0.75;

export interface Candidate {
  word: string;
  probability: number;
  /** False if it is only known that the word begins so. */
  isWhole: boolean;
}

/** A place in a draft at which a word is wanted. */
export interface Slot {
  /** The text before the word. If it ends in a letter and nothing is begun, its last word is finished. */
  before: string;
  /** The letters of the word that have been typed. */
  begun: string;
  /** Words that are well under this probability are of no interest. */
  minProbability: number;
}

export interface Guesser {
  /** The likeliest words for a slot, each with its probability given the begun letters. */
  predict: (slot: Slot) => Promise<Candidate[]>;
  /** A guess shows only if it is at least this likely to be right. */
  threshold: number;
  /** A word as the thread or the user wrote it, if they did. */
  spell: (key: string) => string | undefined;
  /** The word that the user meant, if the one with this key is only a slip of theirs. */
  meantBy: (key: string) => string | undefined;
  /** The draft's language, if it has a list. */
  language: Language | undefined;
}

/** The next few words of a draft, if they are likely enough. If it `addsSpace`, they end in one where one is likely. */
export async function guess(draft: string, guesser: Guesser, addsSpace = false): Promise<string | null> {
  for (const begun of begunWords(lineOf(draft))) {
    const { rest, endsWord } = await continuation(draft, begun, guesser);
    const ghost = addsSpace && endsWord ? rest + gapBetween(draft + rest, "") : rest;
    if (isLongEnough(ghost)) return ghost;
  }
  return null;
}

interface Continuation {
  rest: string;
  /** Its last word is likelier to end there than to go on, as "volcano" may into "volcanoes". */
  endsWord: boolean;
}

/** What to add to a draft that ends in the letters `firstBegun`. */
async function continuation(draft: string, firstBegun: string, guesser: Guesser): Promise<Continuation> {
  const { predict, threshold, language } = guesser;
  const said = new Set<string>();
  let rest = "";
  let endsWord = false;
  let probability = 1;
  let begun = firstBegun;
  while (said.size < MAX_WORDS && probability >= threshold) {
    const text = draft + rest;
    const before = text.slice(0, text.length - begun.length);
    const minProbability = Math.max(threshold / probability, isLongEnough(rest) ? MIN_PROBABILITY_TO_GO_ON : 0);
    const slot = { before, begun, minProbability };
    const candidates = withSlipsMended(await predict(slot), begun, guesser);
    const next = bestOf(candidates, slot);
    if (!next || isRepeat(next.word, before, said)) break;

    const added = begun ? restOf(next.word, begun) : gapBetween(text, next.word) + next.word;
    if (added === null || !isSafeToAdd(text, added, next.word, language)) break;
    said.add(wordKey(next.word));
    rest += asTyped(added, next.word, begun, text, language);
    endsWord = rest !== "" && next.probability >= MIN_SHARE_TO_END * probabilityOfStart(wordKey(next.word), candidates);
    probability *= next.probability;
    begun = "";
  }
  return { rest, endsWord };
}

/** Gives the probability of each slip to the word that it was meant for, if that fits the `begun` letters. */
function withSlipsMended(candidates: readonly Candidate[], begun: string, { meantBy }: Guesser): Candidate[] {
  const mended: Candidate[] = [];
  for (const candidate of candidates) {
    const word = meantBy(wordKey(candidate.word)) ?? candidate.word;
    const same = mended.find((other) => wordKey(other.word) === wordKey(word) && other.isWhole === candidate.isWhole);
    if (same) same.probability += candidate.probability;
    else if (word === candidate.word || beginsWith(word, begun)) mended.push({ ...candidate, word });
  }
  return mended;
}

export function isLongEnough(rest: string): boolean {
  return Array.from(rest).length >= MIN_GUESS_LENGTH;
}

/** Of the words that are likely enough, the one that is expected to save most keys. */
function bestOf(candidates: readonly Candidate[], { begun, minProbability }: Slot): Candidate | undefined {
  let best: Candidate | undefined;
  let bestGain = 0;
  for (const candidate of candidates) {
    const { word, probability, isWhole } = candidate;
    if (!isWhole || probability < MIN_OWN_PROBABILITY || !isWord(word)) continue;
    const added = word.length - begun.length;
    // "volcano" also serves someone who means "volcanoes". A word that adds too little serves only if it ends there,
    // since it shows only together with the next.
    const serves = added >= MIN_GUESS_LENGTH ? probabilityOfStart(wordKey(word), candidates) : probability;
    const gain = serves * (added + 1);
    if (serves < minProbability || gain <= bestGain) continue;
    best = candidate;
    bestGain = gain;
  }
  return best;
}

function probabilityOfStart(start: string, candidates: readonly Candidate[]): number {
  const beginningSo = candidates.filter(({ word }) => wordKey(word).startsWith(start));
  return beginningSo.reduce((sum, { probability }) => sum + probability, 0);
}

/** Whether the guess has `said` the word already, or the draft has just before it. */
function isRepeat(word: string, before: string, said: ReadonlySet<string>): boolean {
  const key = wordKey(word);
  const previous = begunWord(lineOf(before.trimEnd())) ?? "";
  return said.has(key) || wordKey(previous) === key;
}
