// A linear interpolation of word distributions, conditioned on the typed prefix. The distributions are added in order, the
// most specific first, and each shares out the probability mass that those before it left over.

import { fold } from "../../text/text";

// Typed letters without accents also fit a word that has them, as often as people leave them out.
const LEFT_OUT = [
  { script: /^[a-z\p{sc=Greek}]/u, share: 0.2 },
  // Most people leave out the hamza and the vowel signs.
  { script: /^[\p{sc=Arabic}\p{sc=Hebrew}]/u, share: 0.8 },
];
// A word with less than this share of the probability so far is not worth an entry. It only adds to the total.
const NEGLIGIBLE = 0.001;

/** Calls `give` with each of its words and that word's probability. */
export type Distribution = (give: (key: string, probability: number, spelling?: string) => void) => void;

export interface LikelyWord {
  key: string;
  /** The spelling in the first distribution that gave the word. */
  spelling: string | undefined;
  probability: number;
}

export interface Mixture {
  /** Adds a distribution whose probabilities sum to less than 1. The remaining mass is left for the next. */
  addDiscounted(weight: number, distribution: Distribution): void;
  /** Adds a distribution that uses all of its `weight`. It need give only the words that fit the typed letters. */
  addWhole(weight: number, distribution: Distribution): void;
  /** Adds the final distribution, which shares all the remaining mass with the unknown words. */
  addLast(distribution: Distribution): void;
  /**
   * The words that fit, the likeliest first, each multiplied by its `boost` and then normalised. Of the probability that
   * was left, the share `unknownFit` belongs to unknown words that begin with the typed letters.
   */
  normalise(unknownFit: number, boost: (key: string) => number): LikelyWord[];
}

/** The sum of one distribution for each of the `parts`, by their weights. */
export function weightedSum<Part extends { weight: number }>(
  parts: readonly Part[],
  distributionOf: (part: Part) => Distribution,
): Distribution {
  return (give) => {
    for (const part of parts) {
      const distribution = distributionOf(part);
      distribution((key, probability, spelling) => give(key, part.weight * probability, spelling));
    }
  };
}

/** Removes the `words` that are ruled out, and renormalises the rest. */
export function without(isRuledOut: (key: string) => boolean, words: readonly LikelyWord[]): LikelyWord[] {
  const ruledOut = words.filter(({ key }) => isRuledOut(key));
  const left = 1 - ruledOut.reduce((sum, { probability }) => sum + probability, 0);
  return words
    .filter((word) => !ruledOut.includes(word))
    .map((word) => ({ ...word, probability: word.probability / left }));
}

/** A mixture for a word that begins with `start`. */
export function mixtureFor(start: string): Mixture {
  const words = new Map<string, LikelyWord>();
  /** The probability that no distribution has taken yet. */
  let leftOver = 1;
  /** The probability of all words so far that begin with `start`. */
  let total = 0;

  const leftOut = LEFT_OUT.find(({ script }) => script.test(start))?.share ?? 0;

  function fitOf(key: string): number {
    if (key.startsWith(start)) return 1;
    return leftOut > 0 && fold(key).startsWith(start) ? leftOut : 0;
  }

  /** Returns the sum of the distribution's own probabilities, whether their words fit or not. */
  function add(weight: number, distribution: Distribution): number {
    let sum = 0;
    distribution((key, ownProbability, spelling) => {
      sum += ownProbability;
      const probability = leftOver * weight * ownProbability * fitOf(key);
      if (probability === 0) return;
      const known = words.get(key);
      if (known) known.probability += probability;
      else if (probability > NEGLIGIBLE * total) words.set(key, { key, spelling, probability });
      total += probability;
    });
    return sum;
  }

  return {
    addDiscounted(weight, distribution) {
      const used = add(weight, distribution);
      leftOver *= 1 - weight * Math.min(1, used);
    },
    addWhole(weight, distribution) {
      add(weight, distribution);
      leftOver *= 1 - weight;
    },
    addLast(distribution) {
      add(1, distribution);
    },
    normalise(unknownFit, boost) {
      for (const word of words.values()) {
        const boosted = word.probability * boost(word.key);
        total += boosted - word.probability;
        word.probability = boosted;
      }
      total += leftOver * unknownFit;
      const normalised = [...words.values()].map((word) => ({ ...word, probability: word.probability / total }));
      return normalised.sort((a, b) => b.probability - a.probability);
    },
  };
}
