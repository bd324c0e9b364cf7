// The ideal typist with the real guess, in Node.
import { cluesFor, guessFrom, type Knowledge } from "../src/core/guess/guess-from";
import { corpus } from "../src/core/guess/ngram/corpus";
import { cautionFor, NO_SCORE, scored, type Score } from "../src/core/guess/score";
import { languagesFor } from "../playground/word-lists";
import { NO_TALLY, simulatedBox, threadOf, typeOut, type Tally, type Task } from "./ideal-typist";
import { progress } from "./report";

export interface Conditions {
  /** The browser's languages. */
  languageTags?: readonly string[];
  modelAfter?: Knowledge["modelAfter"];
  /** A fixed change to the threshold, in place of the one that the guess's own score gives. */
  caution?: number;
}

/** Types the tasks in order, as one user with an empty history, whose score carries over from each to the next. */
export async function replay(tasks: readonly Task[], conditions: Conditions = {}): Promise<Tally> {
  const { languageTags = ["en"], modelAfter } = conditions;
  const scores = new Map<string, Score>();
  const scoreIn = (code: string): Score => scores.get(code) ?? NO_SCORE;
  const caution = (code: string): number => conditions.caution ?? cautionFor(scoreIn(code));
  let tally = NO_TALLY;
  for (const [done, { question, before }] of tasks.entries()) {
    progress(modelAfter ? "typing with the language model" : "typing with the word guess", done, tasks.length);
    const around = { thread: threadOf(before, languageTags), past: [] };
    const box = simulatedBox(
      (draft) => {
        const languages = languagesFor(cluesFor(draft, around));
        return guessFrom(draft, { ...around, history: corpus(), languages, caution, modelAfter });
      },
      ({ languageCode, wasRight }) => scores.set(languageCode, scored(scoreIn(languageCode), wasRight)),
    );
    tally = await typeOut(question, box, tally);
    box.enter();
  }
  return tally;
}
