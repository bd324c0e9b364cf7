// The word guess and the language model as one guesser, by linear interpolation of their probabilities.
import { wordKey } from "../language/words";
import type { Candidate, Guesser, Slot } from "./guess";
import type { WordGuesser } from "./ngram/word-guess";

// Both were tuned on the benchmark.
const THRESHOLD = 0.4;
const MODEL_WEIGHT = 0.8;

/** The language model's words for a slot, or null where it has no say: it is loading, or late. */
export type ModelPredict = (slot: Slot) => Promise<Candidate[] | null>;

export function mixedGuesser(words: WordGuesser, askModel: ModelPredict): Guesser {
  if (!words.language?.modelHelps) return words;

  /** Without the model, the counts must reach their own, higher threshold. Scaling them down has that effect. */
  function heldToOwnThreshold(counted: Candidate[], { minProbability }: Slot): Candidate[] {
    // A later word of a guess must reach more than the threshold anyway.
    if (minProbability > THRESHOLD) return counted;
    const scale = THRESHOLD / words.threshold;
    return counted.map((candidate) => ({ ...candidate, probability: scale * candidate.probability }));
  }

  return {
    threshold: THRESHOLD,
    spell: words.spell,
    async predict(slot) {
      // The model is asked first, so that it works while the words are counted.
      const asking = /^\p{sc=Latin}|^\d|^$/u.test(slot.begun) ? askModel(slot) : null;
      const [counted, modelled] = await Promise.all([words.predict(slot), asking]);
      return modelled?.length ? interpolate(counted, modelled, words.spell) : heldToOwnThreshold(counted, slot);
    },
  };
}

function interpolate(counted: Candidate[], modelled: Candidate[], spell: Guesser["spell"]): Candidate[] {
  const mixed = new Map<string, Candidate>();

  function add({ word, probability, isWhole }: Candidate, weight: number): void {
    const key = wordKey(word);
    // The start of a word is kept apart from a whole word with the same letters.
    const name = isWhole ? key : `${key}…`;
    const known = mixed.get(name) ?? { word: spell(key) ?? word, probability: 0, isWhole };
    mixed.set(name, { ...known, probability: known.probability + weight * probability });
  }

  for (const candidate of modelled) add(candidate, MODEL_WEIGHT);
  for (const candidate of counted) add(candidate, 1 - MODEL_WEIGHT);
  return [...mixed.values()];
}
