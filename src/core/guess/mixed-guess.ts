// The word guess and the language model, as one guesser.
import type { Candidate, Guesser } from "./guess";
import type { WordGuesser } from "./ngram/word-guess";
import { wordKey } from "../language/words";

// Both were tuned on the benchmark.
const THRESHOLD = 0.4;
const MODEL_PART = 0.8;

/** As `Predict`, but null where the model has no say: it is loading, or late. */
export type ModelPredict = (before: string, begun: string, bar: number) => Promise<Candidate[] | null>;

export function mixedGuesser(words: WordGuesser, askDevice: ModelPredict): Guesser {
  // The model knows only English.
  if (words.inEnglish < 0.5) return words;
  return {
    threshold: THRESHOLD,
    spell: words.spell,
    async predict(before, begun, bar) {
      // It is asked first, so that it works while the words are counted.
      const asking = /^\p{sc=Latin}|^\d|^$/u.test(begun) ? askDevice(before, begun, bar) : null;
      const [counted, modelled] = await Promise.all([words.predict(before, begun, bar), asking]);
      if (modelled?.length) return mix(counted, modelled, words.spell);
      // Alone, the counts are held to their own, higher threshold.
      const scale = bar === THRESHOLD ? THRESHOLD / words.threshold : 1;
      return counted.map((candidate) => ({ ...candidate, probability: scale * candidate.probability }));
    },
  };
}

function mix(counted: readonly Candidate[], modelled: readonly Candidate[], spell: Guesser["spell"]): Candidate[] {
  const mixed = new Map<string, Candidate>();

  function add({ word, probability, isWhole }: Candidate, part: number): void {
    const key = wordKey(word);
    const name = isWhole ? key : `${key}…`;
    const known = mixed.get(name) ?? { word: spell(key) ?? word, probability: 0, isWhole };
    mixed.set(name, { ...known, probability: known.probability + part * probability });
  }

  for (const candidate of modelled) add(candidate, MODEL_PART);
  for (const candidate of counted) add(candidate, 1 - MODEL_PART);
  return [...mixed.values()];
}
