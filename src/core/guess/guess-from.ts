// The entry point of the on-device guess: it chooses the guessers for the draft's language, and makes a ghost.
import type { Question } from "../history/question";
import { cluesOf, type Clues } from "../language/clues";
import type { Language } from "../language/language";
import { wordKey } from "../language/words";
import type { Ghost } from "../list/ghost";
import { guess, type Guesser } from "./guess";
import { mixedGuesser, type ModelPredict } from "./mixed-guess";
import { wordGuesser, type Counts } from "./ngram/word-guess";
import type { Policy } from "./policy";
import { primerFor, type Primer } from "./primer";
import type { Thread } from "./thread";

// The language model is prompted in one language, so it is used only once the draft's language is fairly clear.
const MIN_WEIGHT_FOR_MODEL = 0.7;

/** The context of a guess, apart from the draft and the word lists. */
export interface GuessContext {
  thread: Thread;
  /** Past questions, the best first. */
  past: readonly string[];
  /** The past questions that have terms, the latest first. */
  answered?: readonly Question[];
  /** The user wants a space after a ghost. */
  addsSpace?: boolean;
}

export interface GuessInputs extends GuessContext, Counts {
  /** How much higher than usual the threshold is, in the language with this code. */
  caution: (languageCode: string) => number;
  /** The language model, where it is in use. */
  modelAfter?: (primer: Primer) => ModelPredict;
}

export function cluesFor(draft: string, { thread, past }: GuessContext): Clues {
  const texts = thread.passages.map(({ text }) => text);
  return cluesOf(draft, texts, past, thread.languageTags);
}

/** The language model's context before a draft. It is null in a language where the model does not help. */
export function primerIn({ model }: Language, { thread, past }: GuessContext): Primer | null {
  return model ? primerFor(thread.passages, past, model.sampleQuestions) : null;
}

export async function guessFrom(draft: string, inputs: GuessInputs, policy: Policy): Promise<Ghost | null> {
  const { thread, weights, modelAfter } = inputs;
  const caution = inputs.caution(weights.code);
  const words = wordGuesser(draft, inputs, caution);
  let guesser: Guesser = words;

  const { leading } = weights;
  if (modelAfter && leading && leading.weight >= MIN_WEIGHT_FOR_MODEL) {
    const primer = primerIn(leading.language, inputs);
    if (primer) guesser = mixedGuesser(words, modelAfter(primer), thread.passages.length > 0, caution);
  }
  const rest = await guess(draft, guesser, policy, inputs.addsSpace);
  return rest === null ? null : { kind: "guess", rest, languageCode: weights.code };
}

/** Like `guessFrom`, but only completes a term, and only if the typed letters are not a known word already. */
export async function termGuessFrom(draft: string, inputs: GuessInputs, policy: Policy): Promise<Ghost | null> {
  const words = wordGuesser(draft, inputs);
  const predict: Guesser["predict"] = async (slot) => {
    if (!slot.begun || words.isKnown(wordKey(slot.begun))) return [];
    return (await words.predict(slot)).filter(({ word }) => words.isTerm(wordKey(word)));
  };
  const rest = await guess(draft, { ...words, predict }, policy);
  return rest === null ? null : { kind: "guess", rest, languageCode: inputs.weights.code };
}
