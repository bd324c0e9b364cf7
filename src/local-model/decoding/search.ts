// What the search for words and the search for questions share: the model as they see it, and their hypotheses.
import type { Tokens } from "./prefix-tree";
import type { Task } from "./task";
import type { Vocabulary } from "./vocabulary";

/** The language model, with a prompt that goes before every text. */
export interface PromptedModel {
  vocabulary: Vocabulary;
  /** Gives the tokens of the prompt, and then those of `text`. */
  encodeAfterPrompt: (text: string) => Tokens;
  nextTokenProbabilities: (sequences: readonly Tokens[]) => Task<Float32Array[]>;
}

/** One way in which a text may go on. */
export interface Hypothesis {
  /** The whole sequence, from the start of the prompt. */
  tokens: Tokens;
  /** The text of the tokens that the search has added. */
  text: string;
  probability: number;
}

export function likeliestFirst<Item extends { probability: number }>(items: readonly Item[]): Item[] {
  return items.toSorted((a, b) => b.probability - a.probability);
}

export function totalProbability(tokens: Tokens, probabilities: Float32Array): number {
  return tokens.reduce((sum, token) => sum + (probabilities[token] ?? 0), 0);
}
