// How much typing the language model saves, when it is always in time.
import { corpus } from "../src/core/guess/ngram/corpus";
import { guess } from "../src/core/guess/guess";
import { mixedGuesser } from "../src/core/guess/mixed-guess";
import { primerFor } from "../src/core/guess/primer";
import { wordGuesser } from "../src/core/guess/ngram/word-guess";
import { readLexicon } from "../src/core/language/lexicon";
import { packEnglish } from "../words/pack";
import type { Curve } from "./chart";
import {
  NO_TALLY,
  right,
  saved,
  simulatedBox,
  spread,
  TALLY_HEADING,
  tallyCells,
  threadOf,
  THRESHOLDS,
  typeOut,
  type Tally,
  type Task,
  type Tasks,
} from "./ideal-typist";
import { realPredictor } from "./real-model";
import { printTable, progress, verdict } from "./report";

const SAMPLE = 200;

/** The tallies as shipped, and then at each of the other `thresholds`. */
export async function replayWithDevice(tasks: readonly Task[], thresholds: readonly number[] = []): Promise<Tally[]> {
  const languages = [{ code: "en", lexicon: readLexicon(packEnglish().buffer), modelHelps: true }];
  const predictAfter = await realPredictor();
  const changes = [{}, ...thresholds.map((threshold) => ({ threshold }))];
  const tallies = changes.map(() => NO_TALLY);
  for (const [done, { question, before: turns }] of tasks.entries()) {
    progress("typing with the language model", done, tasks.length);
    const counts = { thread: threadOf(turns), history: corpus(), languages };
    const ask = predictAfter(primerFor(counts.thread.passages, []));
    for (const [index, change] of changes.entries()) {
      const box = simulatedBox((draft) =>
        guess(draft, { ...mixedGuesser(wordGuesser(draft, counts), ask), ...change }),
      );
      tallies[index] = await typeOut(question, box, tallies[index] ?? NO_TALLY);
    }
  }
  return tallies;
}

export async function benchDeviceSaved({ heldOut, first }: Tasks): Promise<Curve> {
  const [followUps, firsts] = [spread(heldOut, SAMPLE), spread(first, SAMPLE)];
  const [shipped = NO_TALLY, ...points] = await replayWithDevice(followUps, THRESHOLDS);
  const [alone = NO_TALLY] = await replayWithDevice(firsts);
  printTable("Typing saved with the language model (an ideal typist, an empty history)", [
    ["Questions", ...TALLY_HEADING],
    [
      `${followUps.length} follow-ups, held out`,
      ...tallyCells(shipped),
      verdict("36% and 65%", saved(shipped) >= 0.36 && right(shipped) >= 0.65),
    ],
    ...points.map((tally, index) => [`  from a probability of ${THRESHOLDS[index] ?? ""}`, ...tallyCells(tally)]),
    [
      `${firsts.length} first questions, held out`,
      ...tallyCells(alone),
      verdict("22% and 60%", saved(alone) >= 0.22 && right(alone) >= 0.6),
    ],
  ]);
  return { name: "With the language model", points, shipped };
}
