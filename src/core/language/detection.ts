// Estimates the language of a draft's next word. Many people mix two languages, so each gets a weight and none is picked.
// The method is a hidden Markov model's forward pass: the states are the loaded languages and one for any other, each word
// is an observation, and between two words the writer may switch.
import { wordKeysIn, type Clues } from "./clues";
import type { Language } from "./language";

// The weight of each clue in the prior. A word list is loaded only on some evidence, so its language counts for more than
// those without one, even if the browser does not name it.
const PRIOR = { undetermined: 0.02, inPlay: 0.2, firstDeclared: 1, declared: 0.6, past: 3, thread: 6 };
const SWITCH_PROBABILITY = 0.03;
// The likelihood of a word that a language's list lacks, of one with letters that the language lacks too, and of any
// word in a language without a list.
const UNLISTED_WORD = 0.000002;
const FOREIGN_WORD = 0.00000003;
const ANY_WORD = 0.00001;
// The share of unknown words that each typed letter fits.
const LETTER_FIT = 0.03;

/** ISO 639's code for a language that is not known. */
export const UNDETERMINED = "und";

export interface Weighed {
  language: Language;
  weight: number;
}

export interface LanguageWeights {
  /** The loaded languages, the likeliest first. The begun word does not count here, since the guess itself weighs it. */
  listed: Weighed[];
  /** The weight of all other languages together. */
  unlisted: number;
  /** The likeliest of all once the begun word's letters count too, unless that is one without a list. */
  leading: Weighed | undefined;
  /** The code of that language, with a list or without. */
  code: string;
}

/** A language whose word list is loaded, or null for any other. */
type State = Language | null;

export function weighLanguages(clues: Clues, languages: readonly Language[]): LanguageWeights {
  const states = [...languages, null];
  const codes = states.map((state) => state?.code ?? unlistedCode(clues, languages));
  const declared = normalised(codes.map((code) => declaredWeight(code, clues.declared)));

  const inThread = meanWeights(clues.thread, states, declared);
  const inPast = meanWeights(clues.past, states, declared);
  const prior = normalised(
    declared.map((weight, at) => weight + PRIOR.thread * (inThread[at] ?? 0) + PRIOR.past * (inPast[at] ?? 0)),
  );
  const weights = forward(wordKeysIn(clues.draft), states, prior);

  const listed = languages.map((language, at) => ({ language, weight: weights[at] ?? 0 }));
  const givenBegun = normalised(states.map((state, at) => (weights[at] ?? 0) * startLikelihood(clues.begun, state)));
  const weight = Math.max(...givenBegun);
  const likeliest = givenBegun.indexOf(weight);
  const language = states[likeliest];
  return {
    listed: listed.sort((a, b) => b.weight - a.weight),
    unlisted: weights.at(-1) ?? 0,
    leading: language ? { language, weight } : undefined,
    code: codes[likeliest] ?? UNDETERMINED,
  };
}

/** The language that is meant by "any other": the first that is declared, has no list, and has the draft's kind of script. */
function unlistedCode({ declared, draft, begun }: Clues, languages: readonly Language[]): string {
  const isLatin = /\p{sc=Latin}/u.test(draft + begun);
  const fits = (code: string): boolean =>
    languages.every((language) => language.code !== code) &&
    (new Intl.Locale(code).maximize().script === "Latn") === isLatin;
  return declared.find(fits) ?? UNDETERMINED;
}

function declaredWeight(code: string, declared: readonly string[]): number {
  if (declared.includes(code)) return code === declared[0] ? PRIOR.firstDeclared : PRIOR.declared;
  return code === UNDETERMINED ? PRIOR.undetermined : PRIOR.inPlay;
}

/** The probability of each state for the word that would follow the normalised words in `keys`. */
function forward(keys: readonly string[], states: readonly State[], prior: readonly number[]): readonly number[] {
  let weights = prior;
  for (const key of keys) {
    const posterior = normalised(states.map((state, at) => (weights[at] ?? 0) * likelihood(key, state)));
    weights = posterior.map((weight, at) => (1 - SWITCH_PROBABILITY) * weight + SWITCH_PROBABILITY * (prior[at] ?? 0));
  }
  return weights;
}

/** The weight of each state, averaged over some texts. With no text, each is 0. */
function meanWeights(texts: readonly string[][], states: readonly State[], prior: readonly number[]): number[] {
  const ofTexts = texts.map((text) => forward(text, states, prior));
  return states.map((_, at) => ofTexts.reduce((sum, weights) => sum + (weights[at] ?? 0) / texts.length, 0));
}

function likelihood(key: string, state: State): number {
  if (!state) return ANY_WORD;
  return state.lexicon.shareOf(key) + (state.lexicon.hasLettersOf(key) ? UNLISTED_WORD : FOREIGN_WORD);
}

/** The same for a word of which only the `start` is typed. */
function startLikelihood(start: string, state: State): number {
  if (!start) return 1;
  const unknownWords = LETTER_FIT ** start.length + UNLISTED_WORD;
  if (!state) return unknownWords;
  let share = state.lexicon.hasLettersOf(start) ? unknownWords : FOREIGN_WORD;
  state.lexicon.eachBeginning(start, (_, ownShare) => {
    share += ownShare;
  });
  return share;
}

function normalised(weights: readonly number[]): number[] {
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  return weights.map((weight) => weight / total);
}
