// How much typing the word guess saves.
import { tuningFor } from "../src/core/guess/ngram/tuning";
import { BOX, SITE } from "../playground/chromium";
import { languageOf } from "../playground/word-lists";
import type { Curve } from "./chart";
import { compare, replay } from "./guessing";
import { NO_TALLY, saved, spread, TALLY_HEADING, tallyCells, type Tally, type Tasks } from "./ideal-typist";
import { printTable, verdict } from "./report";
import { inChromium } from "./session";
import { typeInChromium } from "./typing-in-chromium";
import { benchTypists, typistRow, type Target } from "./typists";

const CHECKED_IN_CHROMIUM = 36;
// Saved differs by several points between samples, so this target is held to a sample like the one that it was set on.
// Half of that sample was tuned on. The held-out figure is printed too, and is lower.
const SLIPS_TARGET: { followUps: number; savedAndRight: Target } = { followUps: 300, savedAndRight: [0.255, 0.5] };

export async function benchTypingSaved(
  { tuning, heldOut, first, inOrder }: Tasks,
  usersFile: string | undefined,
): Promise<Curve> {
  if (heldOut.length === 0) throw new Error("The conversations have no follow-up of one line and 300 characters.");
  const curve = await benchTypists({
    name: "Word guess",
    threshold: tuningFor(languageOf("en")).threshold,
    followUps: heldOut,
    first,
    usersFile,
    targets: { followUps: [0.18, 0.6] },
  });
  const opening = inOrder.slice(0, SLIPS_TARGET.followUps);
  printTable(`The same on the file's first ${opening.length} follow-ups, of both halves`, [
    ["", ...TALLY_HEADING],
    typistRow("The typist who slips", await replay(opening, { slips: true }), SLIPS_TARGET.savedAndRight),
  ]);
  const [ideal = NO_TALLY, slipping = NO_TALLY] = await compare(tuning, [{}, { slips: true }]);
  printTable(`The same on the ${tuning.length} follow-ups that were tuned on`, [
    ["", ...TALLY_HEADING],
    ["The ideal typist", ...tallyCells(ideal)],
    ["The typist who slips", ...tallyCells(slipping)],
  ]);

  const sample = spread(heldOut, CHECKED_IN_CHROMIUM);
  const simulated = await replay(sample);
  const inReplica = (citations: "on" | "off"): Promise<Tally> =>
    inChromium({ publicRows: false, modelRows: false, greyText: "likely" }, async ({ page }) => {
      await page.goto(`${SITE}/?citations=${citations}`);
      await page.locator(BOX).click();
      return typeInChromium(page, sample, 200);
    });
  const real = await inReplica("on");
  const uncited = await inReplica("off");
  printTable(`The same on ${sample.length} held-out follow-ups`, [
    ["", ...TALLY_HEADING],
    ["Simulated", ...tallyCells(simulated)],
    [
      "Chromium, replica",
      ...tallyCells(real),
      verdict("within a point", Math.abs(saved(real) - saved(simulated)) <= 0.01),
    ],
    ["… without its citations", ...tallyCells(uncited), verdict("the same", saved(uncited) === saved(real))],
  ]);
  return curve;
}
