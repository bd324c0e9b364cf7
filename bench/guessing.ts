// The benchmark's typists with the real guess, in Node.
import { cluesFor, guessFrom, type Knowledge } from "../src/core/guess/guess-from";
import { corpus } from "../src/core/guess/ngram/corpus";
import { cautionFor, NO_SCORE, scored, type Score } from "../src/core/guess/score";
import { languagesFor } from "../playground/word-lists";
import { NO_TALLY, threadOf, typeOut, type Tally, type Task } from "./ideal-typist";
import { progress } from "./report";
import { simulatedBox, type SimulatedBox } from "./simulated-box";
import { typeWithSlips } from "./slipping-typist";

export interface Conditions {
  /** The browser's languages. */
  languageTags?: readonly string[];
  modelAfter?: Knowledge["modelAfter"];
  addsSpace?: boolean;
  /** A fixed change to the threshold, in place of the one that the guess's own score gives. */
  caution?: number;
}

/** An ask box for each task in turn, all of one user, whose score carries over from each to the next. */
function* boxesFor(tasks: readonly Task[], conditions: Conditions): Generator<[question: string, box: SimulatedBox]> {
  const { languageTags = ["en"], modelAfter, addsSpace } = conditions;
  const scores = new Map<string, Score>();
  const scoreIn = (code: string): Score => scores.get(code) ?? NO_SCORE;
  const caution = (code: string): number => conditions.caution ?? cautionFor(scoreIn(code));
  for (const [done, { question, before, past = [] }] of tasks.entries()) {
    progress(modelAfter ? "typing with the language model" : "typing with the word guess", done, tasks.length);
    const around = { thread: threadOf(before, languageTags), past, addsSpace };
    const history = corpus();
    for (const text of past.toReversed()) history.add(text, 1, "question");
    const box = simulatedBox(
      (draft) => {
        const languages = languagesFor(cluesFor(draft, around));
        return guessFrom(draft, { ...around, history, languages, caution, modelAfter });
      },
      ({ languageCode, wasRight }) => scores.set(languageCode, scored(scoreIn(languageCode), wasRight)),
    );
    yield [question, box];
  }
}

/** The ideal typist's tally. */
export async function replay(tasks: readonly Task[], conditions: Conditions = {}): Promise<Tally> {
  let tally = NO_TALLY;
  for (const [question, box] of boxesFor(tasks, conditions)) {
    tally = await typeOut(question, box, tally);
    box.enter();
  }
  return tally;
}

/** Saved and Right for the typist who slips. Saved is against the keys of the same typist with no extension. */
export async function replayWithSlips(
  tasks: readonly Task[],
  conditions: Conditions = {},
): Promise<{ saved: number; right: number }> {
  const total = { pressed: 0, unaided: 0, taken: 0, shown: 0 };
  let number = 0;
  for (const [question, box] of boxesFor(tasks, conditions)) {
    const plainBox = simulatedBox(
      () => Promise.resolve(null),
      () => undefined,
    );
    const { pressed, taken, shown } = await typeWithSlips(question, number, box);
    total.unaided += (await typeWithSlips(question, number, plainBox)).pressed;
    total.pressed += pressed;
    total.taken += taken;
    total.shown += shown;
    number++;
  }
  return { saved: 1 - total.pressed / total.unaided, right: total.taken / (total.shown || 1) };
}
