// Combines the n-gram guesser and the language model into one guesser, by linear interpolation of their probabilities.
import type { Language } from "../language/language";
import { wordKey } from "../language/words";
import type { Candidate, Guesser, Slot } from "./guess";
import type { WordGuesser } from "./ngram/word-guess";

interface Mix {
  /** A guess shows from this probability. */
  threshold: number;
  modelWeight: number;
}

// These were tuned on the benchmark. The model is best in English. In a few other languages it still clearly beats the
// n-gram counts inside a thread. Everywhere else the two are about as good.
export const IN_ENGLISH: Mix = { threshold: 0.4, modelWeight: 0.8 };
const IN_FLUENT_THREAD: Mix = { threshold: 0.37, modelWeight: 0.8 };
const ELSEWHERE: Mix = { threshold: 0.38, modelWeight: 0.5 };

// A term with this n-gram probability is assumed to be the intended word, if any rare word is.
const LIKELY_TERM = 0.3;

/** The language model's candidates for a slot, or null if it is still loading or has timed out. */
export type ModelPredict = (slot: Slot) => Promise<Candidate[] | null>;

/** `caution` is added to the probability that a guess needs in order to show. */
export function mixedGuesser(words: WordGuesser, askModel: ModelPredict, isInThread: boolean, caution = 0): Guesser {
  const mix = mixFor(words.language, isInThread);
  const threshold = mix.threshold + caution;

  /** Without the model, the counts must reach their own, higher threshold. Scaling them down has that effect. */
  function heldToOwnThreshold(counted: Candidate[], { minProbability }: Slot): Candidate[] {
    // A later word of a guess must reach more than the threshold anyway.
    if (minProbability > threshold) return counted;
    return scaled(counted, threshold / words.threshold);
  }

  /**
   * The model has read only the start of an answer. So the `terms` that fit keep the probability that the counts give
   * them, and the model shares out the rest. What it gives to rare words that only begin alike goes to the terms too.
   */
  function favouringTerms(modelled: Candidate[], terms: Candidate[]): Candidate[] {
    const isLookAlike = ({ word }: Candidate): boolean => words.isRare(wordKey(word)) && !words.spell(wordKey(word));
    const rest = scaled(modelled, 1 - sumOf(terms));
    const lookAlikeBoost = sumOf(rest.filter(isLookAlike)) / Math.max(sumOf(terms), LIKELY_TERM);
    return [...rest.filter((candidate) => !isLookAlike(candidate)), ...scaled(terms, 1 + lookAlikeBoost)];
  }

  return {
    ...words,
    threshold,
    async predict(slot) {
      // The model is called first, so that it runs while the n-grams are counted.
      const asking = isForModel(slot, words.language) ? askModel(slot) : null;
      const counted = await words.predict(slot);
      const terms = counted.filter(({ word }) => words.isTerm(wordKey(word)));
      // The model runs out of tokens in a long rare word, so it is ignored where the counts alone would offer a term.
      const neededAlone = (slot.minProbability * words.threshold) / threshold;
      if (sumOf(terms) >= Math.max(LIKELY_TERM, neededAlone)) return counted;
      const modelled = await asking;
      if (!modelled?.length) return heldToOwnThreshold(counted, slot);
      const trusted = slot.begun && terms.length > 0 ? favouringTerms(modelled, terms) : modelled;
      return interpolate(counted, trusted, mix.modelWeight, words.spell);
    },
  };
}

function scaled(candidates: readonly Candidate[], factor: number): Candidate[] {
  return candidates.map((candidate) => ({ ...candidate, probability: factor * candidate.probability }));
}

function sumOf(candidates: readonly Candidate[]): number {
  return candidates.reduce((sum, { probability }) => sum + probability, 0);
}

function mixFor(language: Language | undefined, isInThread: boolean): Mix {
  if (language?.code === "en") return IN_ENGLISH;
  return isInThread && language?.model?.isFluent ? IN_FLUENT_THREAD : ELSEWHERE;
}

function isForModel({ before, begun }: Slot, language: Language | undefined): boolean {
  // The model's next word would follow a space, and none comes after "l'".
  if (!begun) return !/['’]$/.test(before);
  return language?.lexicon.hasLettersOf(wordKey(begun).normalize("NFD")) ?? false;
}

function interpolate(
  counted: Candidate[],
  modelled: Candidate[],
  modelWeight: number,
  spell: Guesser["spell"],
): Candidate[] {
  const mixed = new Map<string, Candidate>();

  function add({ word, probability, isWhole }: Candidate, weight: number): void {
    const key = wordKey(word);
    // The start of a word is kept apart from a whole word with the same letters.
    const name = isWhole ? key : `${key}…`;
    const known = mixed.get(name) ?? { word: spell(key) ?? word, probability: 0, isWhole };
    mixed.set(name, { ...known, probability: known.probability + weight * probability });
  }

  for (const candidate of modelled) {
    // The model's number ends at a separator, so it may be the start of "250,000".
    const mayGoOn = /\d$/.test(candidate.word) && spell(wordKey(candidate.word)) === undefined;
    add(mayGoOn ? { ...candidate, isWhole: false } : candidate, modelWeight);
  }
  for (const candidate of counted) add(candidate, 1 - modelWeight);
  return [...mixed.values()];
}
