// How much typing the word guess saves.
import { tuningFor } from "../src/core/guess/ngram/tuning";
import { SITE } from "../playground/chromium";
import { languageOf } from "../playground/word-lists";
import type { Curve } from "./chart";
import { replay } from "./guessing";
import { right, saved, spread, TALLY_HEADING, tallyCells, THRESHOLDS, type Tally, type Tasks } from "./ideal-typist";
import { printTable, verdict } from "./report";
import { inChromium } from "./session";
import { typeInChromium } from "./typing-in-chromium";

const CHECKED_IN_CHROMIUM = 36;

export async function benchTypingSaved({ tuning, heldOut, first }: Tasks): Promise<Curve> {
  if (heldOut.length === 0) throw new Error("The conversations have no follow-up of one line and 300 characters.");
  const shipped = await replay(heldOut);
  const points = [];
  const usual = tuningFor(languageOf("en")).threshold;
  for (const threshold of THRESHOLDS) points.push(await replay(heldOut, { caution: threshold - usual }));
  printTable("Typing saved by the word guess (an ideal typist, an empty history)", [
    ["Questions", ...TALLY_HEADING],
    [
      `${heldOut.length} follow-ups, held out`,
      ...tallyCells(shipped),
      verdict("18% and 60%", saved(shipped) >= 0.18 && right(shipped) >= 0.6),
    ],
    ...points.map((tally, index) => [`  from a probability of ${THRESHOLDS[index] ?? ""}`, ...tallyCells(tally)]),
    [`${tuning.length} follow-ups, tuned on`, ...tallyCells(await replay(tuning))],
    [`${first.length} first questions`, ...tallyCells(await replay(first))],
  ]);

  const sample = spread(heldOut, CHECKED_IN_CHROMIUM);
  const simulated = await replay(sample);
  const inReplica = (citations: "on" | "off"): Promise<Tally> =>
    inChromium({ publicRows: false, modelRows: false }, async ({ page }) => {
      await page.goto(`${SITE}/?citations=${citations}`);
      await page.locator("#ask-input").click();
      return typeInChromium(page, sample, 200);
    });
  const real = await inReplica("on");
  const uncited = await inReplica("off");
  printTable(`The same on ${sample.length} of those follow-ups`, [
    ["", ...TALLY_HEADING],
    ["Simulated", ...tallyCells(simulated)],
    [
      "Chromium, replica",
      ...tallyCells(real),
      verdict("within a point", Math.abs(saved(real) - saved(simulated)) <= 0.01),
    ],
    ["… without its citations", ...tallyCells(uncited), verdict("the same", saved(uncited) === saved(real))],
  ]);
  return { name: "Word guess", points, shipped };
}
