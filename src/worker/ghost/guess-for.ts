// The guess for a draft: gathers the word lists, the history's words, the score and the language model for it.
import { endsInsideWord } from "../../core/guess/guess";
import {
  cluesFor,
  guessFrom,
  primerIn,
  termGuessFrom,
  type GuessInputs,
  type GuessContext,
} from "../../core/guess/guess-from";
import { wordGuesser } from "../../core/guess/ngram/word-guess";
import { WHEN_LIKELY, type Policy } from "../../core/guess/policy";
import { redactedDraft } from "../../core/guess/safety";
import { readThread } from "../../core/guess/thread";
import { cluesOf } from "../../core/language/clues";
import { weighLanguages } from "../../core/language/detection";
import type { Ghost } from "../../core/list/ghost";
import type { AroundCaret } from "../../core/list/spot";
import { t } from "../../protocol/strings";
import { languagesFor, markers } from "../base/languages";
import { NEVER } from "../base/waiting";
import { keyGap } from "./key-gap";
import { hasLanguageModel, predictInTime, prefillPrimer } from "./language-model";
import { pastTerms, pastWords } from "./past-words";
import { cautions, guessScores } from "./scores";

// A warm-up guess gets the code compiled and the word lists read. Any draft would do.
const WARM_UP_DRAFT = "what is the diff";

async function inputsFor(draft: string, around: GuessContext): Promise<GuessInputs> {
  const clues = cluesFor(draft, around);
  const [languages, caution] = await Promise.all([languagesFor(clues), cautions()]);
  const weights = weighLanguages(clues, languages);
  const history = pastWords(around.past);
  const terms = pastTerms(around.answered ?? []);
  return { ...around, history, terms, weights, markers: await markers(), caution };
}

export async function guessFor(
  { before, after }: AroundCaret,
  around: GuessContext,
  policy: Policy,
  signal: AbortSignal,
): Promise<Ghost | null> {
  const text = redactedDraft(before, after);
  if (text === null) return null;
  const inputs = await inputsFor(text, around);
  if (!(await hasLanguageModel())) return guessFrom(text, inputs, policy);
  return guessFrom(text, { ...inputs, modelAfter: (primer) => predictInTime(primer, signal) }, policy);
}

export async function termGuessFor(
  { before, after }: AroundCaret,
  around: GuessContext,
  policy: Policy,
): Promise<Ghost | null> {
  const text = redactedDraft(before, after);
  return text === null ? null : termGuessFrom(text, await inputsFor(text, around), policy);
}

export async function isWordUnfinished({ before, after }: AroundCaret, around: GuessContext): Promise<boolean> {
  const text = redactedDraft(before, after);
  return text !== null && endsInsideWord(text, wordGuesser(text, await inputsFor(text, around)));
}

/** Starts the reads that a guess would otherwise make one after another. */
export function preloadGuess(): void {
  void languagesFor(cluesOf(""));
  void guessScores.get();
  void keyGap.get();
  void hasLanguageModel();
}

/** Warms up the word lists, the language model and the code, so that the first keystroke does not wait for them. */
export async function prepareGuess(around: GuessContext): Promise<void> {
  const inputs = await inputsFor("", around);
  const { leading } = inputs.weights;
  const primer = leading && primerIn(leading.language, around);
  if (primer) void prefillPrimer(primer);
  await guessFrom(WARM_UP_DRAFT, inputs, WHEN_LIKELY);
}

/** The guess for the welcome page's box. It needs no consent, since it reads no history, stores nothing and sends nothing. */
export async function tryGuess(draft: string): Promise<string | null> {
  const thread = readThread([{ text: t("tryAnswer"), isQuestion: false }], [t("locale"), ...navigator.languages]);
  const ghost = await guessFor({ before: draft, after: "" }, { thread, past: [] }, WHEN_LIKELY, NEVER);
  return ghost?.rest ?? null;
}
