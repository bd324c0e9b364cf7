// How much typing the word guess saves.
import { tuningFor } from "../src/core/guess/ngram/tuning";
import { languageOf } from "../playground/word-lists";
import type { Curve } from "./chart";
import { replay } from "./guessing";
import { saved, spread, TALLY_HEADING, tallyCells, type Tasks } from "./ideal-typist";
import { printTable, verdict } from "./report";
import { inChromium } from "./session";
import { typeInChromium } from "./typing-in-chromium";
import { benchTypists } from "./typists";

const CHECKED_IN_CHROMIUM = 36;

export async function benchTypingSaved({ heldOut, first }: Tasks, usersFile: string | undefined): Promise<Curve> {
  if (heldOut.length === 0) throw new Error("The conversations have no follow-up of one line and 300 characters.");
  const curve = await benchTypists({
    name: "Word guess",
    threshold: tuningFor(languageOf("en")).threshold,
    followUps: heldOut,
    first,
    usersFile,
    targets: { followUps: [0.18, 0.6] },
  });

  const sample = spread(heldOut, CHECKED_IN_CHROMIUM);
  const simulated = await replay(sample);
  const real = await inChromium({ publicRows: false, modelRows: false, greyText: "likely" }, ({ page }) =>
    typeInChromium(page, sample, 200),
  );
  printTable(`The same on ${sample.length} held-out follow-ups`, [
    ["", ...TALLY_HEADING],
    ["Simulated", ...tallyCells(simulated)],
    [
      "Chromium, replica",
      ...tallyCells(real),
      verdict("within a point", Math.abs(saved(real) - saved(simulated)) <= 0.01),
    ],
  ]);
  return curve;
}
