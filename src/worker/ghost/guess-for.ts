// The guess for a draft: gathers the word lists, the history's words, the score and the language model for it.
import { cluesFor, guessFrom, primerIn, type Knowledge, type Surroundings } from "../../core/guess/guess-from";
import { redactedDraft } from "../../core/guess/safety";
import { cluesOf } from "../../core/language/clues";
import { weighLanguages } from "../../core/language/detection";
import type { Ghost } from "../../core/list/ghost";
import type { AroundCaret } from "../../core/list/spot";
import { languagesFor } from "../base/languages";
import { hasLanguageModel, predictInTime, readAhead } from "./language-model";
import { pastWords } from "./past-words";
import { cautions, guessScores } from "./scores";

// Any draft would do. Guessing for it has the code compiled and the lists read.
const WARM_UP_DRAFT = "what is the diff";

async function knowledgeFor(draft: string, around: Surroundings): Promise<Knowledge> {
  const clues = cluesFor(draft, around);
  const [languages, caution] = await Promise.all([languagesFor(clues), cautions()]);
  return { ...around, history: pastWords(around.past), weights: weighLanguages(clues, languages), caution };
}

export async function guessFor(
  { before, after }: AroundCaret,
  around: Surroundings,
  signal: AbortSignal,
): Promise<Ghost | null> {
  const text = redactedDraft(before, after);
  if (text === null) return null;
  const knowledge = await knowledgeFor(text, around);
  if (!(await hasLanguageModel())) return guessFrom(text, knowledge);
  return guessFrom(text, { ...knowledge, modelAfter: (primer) => predictInTime(primer, signal) });
}

/** Starts the reads that a guess would otherwise make one after another. */
export function preloadGuess(): void {
  void languagesFor(cluesOf(""));
  void guessScores.get();
  void hasLanguageModel();
}

/** Does ahead of the first key what it would otherwise wait for. */
export async function prepareGuess(around: Surroundings): Promise<void> {
  const knowledge = await knowledgeFor("", around);
  const { leading } = knowledge.weights;
  const primer = leading && primerIn(leading.language, around);
  if (primer) void readAhead(primer);
  await guessFrom(WARM_UP_DRAFT, knowledge);
}
