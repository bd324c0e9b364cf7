// Turns word probabilities into a ghost. It picks the word that is expected to save most keystrokes, and then extends it
// greedily for as long as the whole guess stays likely. The policy then says how many of those words show, if any.
import type { Language } from "../language/language";
import { begunWord, begunWords, gapBetween, isWord, wordKey } from "../language/words";
import { beginsWith, fold, lineOf, restOf } from "../text/text";
import { asTyped } from "./casing";
import { isLongEnough, type Policy } from "./policy";
import { isSafeToAdd } from "./safety";

const MAX_WORDS = 6;
// A candidate with a lower probability than this is treated only as a prefix of longer words.
const MIN_OWN_PROBABILITY = 0.02;
// A word counts as finished if it has this share of the probability of all words that begin with it.
const MIN_SHARE_TO_END = 0.75;
// Typed letters are a word if they are this likely to end there. "diff" is in the lists, but is nearly always unfinished.
const MIN_PROBABILITY_AS_WORD = 0.05;

export interface Candidate {
  word: string;
  probability: number;
  /** False if `word` is only the prefix of a word. */
  isWhole: boolean;
}

/** A place in a draft at which a word is wanted. */
export interface Slot {
  /** The text before the word. If it ends in a letter and nothing is begun, its last word is finished. */
  before: string;
  /** The letters of the word that have been typed. */
  begun: string;
  /** The guesser may leave out words that are well under this probability. */
  minProbability: number;
}

export interface Guesser {
  /** The likeliest words for a slot, each with its probability given the begun letters. */
  predict: (slot: Slot) => Promise<Candidate[]>;
  /** A guess counts as likely from this probability. */
  threshold: number;
  /** The spelling of a normalised word in the thread or the user's own text, if it occurs there. */
  spell: (key: string) => string | undefined;
  /** The word that the user meant, if this normalised word is a typo of theirs. */
  meantBy: (key: string) => string | undefined;
  /** The draft's language, if it has a word list. */
  language: Language | undefined;
}

/** The next few words of a draft, if they are worth showing. With `addsSpace`, a likely space after them is included. */
export async function guess(
  draft: string,
  guesser: Guesser,
  policy: Policy,
  addsSpace = false,
): Promise<string | null> {
  for (const begun of begunWords(lineOf(draft))) {
    let best = { ghost: "", worth: 0 };
    for await (const { rest, endsWord, probability } of continuations(draft, begun, guesser, policy)) {
      const ghost = addsSpace && endsWord ? rest + gapBetween(draft + rest, "") : rest;
      const worth = policy.worth(ghost, probability);
      if (worth > best.worth) best = { ghost, worth };
    }
    if (best.ghost) return best.ghost;
  }
  return null;
}

/** Whether a draft ends in letters that are no word yet. */
export async function endsInsideWord(draft: string, { predict, language }: Guesser): Promise<boolean> {
  const begun = begunWords(lineOf(draft)).at(-1);
  if (!begun) return false;
  const candidates = await predict({ before: draft.slice(0, -begun.length), begun, minProbability: 0 });
  const asWord = candidates.find(({ word }) => fold(word) === fold(begun));
  if (asWord) return asWord.probability < MIN_PROBABILITY_AS_WORD;
  // In a language without a word list most words are unknown, so the word counts as unfinished only if it has a candidate.
  return language !== undefined || candidates.length > 0;
}

interface Continuation {
  rest: string;
  /** The probability that the user types exactly `rest` next. */
  probability: number;
  /** Its last word is likelier to end there than to go on, as "volcano" may into "volcanoes". */
  endsWord: boolean;
}

/** What could be added to a draft that ends in the letters `firstBegun`. Each has one word more than the last. */
async function* continuations(
  draft: string,
  firstBegun: string,
  guesser: Guesser,
  policy: Policy,
): AsyncGenerator<Continuation> {
  const { predict, spell, language } = guesser;
  const floor = policy.floor(guesser.threshold);
  const said = new Set<string>();
  let rest = "";
  let probability = 1;
  let begun = firstBegun;
  while (said.size < MAX_WORDS) {
    const minProbability = Math.max(floor / probability, said.size > 0 ? policy.minToGoOn(rest) : 0);
    if (minProbability > 1) return;
    const text = draft + rest;
    const before = text.slice(0, text.length - begun.length);
    const slot = { before, begun, minProbability };
    const candidates = withTyposCorrected(await predict(slot), begun, guesser);
    const next = bestOf(candidates, slot);
    if (!next || isRepeat(next.word, before, said)) return;
    const key = wordKey(next.word);
    if (policy.needsKnownWord && spell(key) === undefined) return;

    const added = begun ? restOf(next.word, begun) : gapBetween(text, next.word) + next.word;
    if (added === null || !isSafeToAdd(text, added, next.word, language)) return;
    said.add(key);
    rest += asTyped(added, next.word, begun, text, language);
    const asStart = probabilityOfStart(key, candidates);
    const endsWord = rest !== "" && next.probability >= MIN_SHARE_TO_END * asStart;
    yield { rest, endsWord, probability: probability * asStart };
    probability *= next.probability;
    begun = "";
  }
}

/** Gives the probability of each typo to the word that it was meant for, if that fits the `begun` letters. */
function withTyposCorrected(candidates: readonly Candidate[], begun: string, { meantBy }: Guesser): Candidate[] {
  const corrected: Candidate[] = [];
  for (const candidate of candidates) {
    const word = meantBy(wordKey(candidate.word)) ?? candidate.word;
    const same = corrected.find(
      (other) => wordKey(other.word) === wordKey(word) && other.isWhole === candidate.isWhole,
    );
    if (same) same.probability += candidate.probability;
    else if (word === candidate.word || beginsWith(word, begun)) corrected.push({ ...candidate, word });
  }
  return corrected;
}

/** Of the words that are likely enough, the one that is expected to save most keystrokes. */
function bestOf(candidates: readonly Candidate[], { begun, minProbability }: Slot): Candidate | undefined {
  let best: Candidate | undefined;
  let bestGain = 0;
  for (const candidate of candidates) {
    const { word, probability, isWhole } = candidate;
    if (!isWhole || probability < MIN_OWN_PROBABILITY || !isWord(word)) continue;
    const added = word.length - begun.length;
    // "volcano" also helps someone who means "volcanoes". A word that adds too few letters helps only if it ends there,
    // since it shows only together with the next word.
    const serves = isLongEnough(word.slice(begun.length)) ? probabilityOfStart(wordKey(word), candidates) : probability;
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
