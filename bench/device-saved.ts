// How much typing the language model saves, when it is always in time.
import { IN_ENGLISH } from "../src/core/guess/mixed-guess";
import type { Curve } from "./chart";
import { replay } from "./guessing";
import { right, saved, spread, TALLY_HEADING, tallyCells, THRESHOLDS, type Tasks } from "./ideal-typist";
import { realPredictor } from "./real-model";
import { printTable, verdict } from "./report";

const SAMPLE = 200;

export async function benchDeviceSaved({ heldOut, first }: Tasks): Promise<Curve> {
  const followUps = spread(heldOut, SAMPLE);
  const firsts = spread(first, SAMPLE);
  const modelAfter = await realPredictor();
  const shipped = await replay(followUps, { modelAfter });
  const points = [];
  for (const threshold of THRESHOLDS) {
    points.push(await replay(followUps, { modelAfter, caution: threshold - IN_ENGLISH.threshold }));
  }
  const alone = await replay(firsts, { modelAfter });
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
