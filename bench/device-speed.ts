// What the language model costs in Chromium, and what it saves there.
import type { Page } from "@playwright/test";
import * as z from "zod/mini";
import { pause } from "../playground/api/wire";
import { openThread, requestFrom } from "../playground/chromium";
import { LocalModelStatuses, type Ending } from "../src/protocol/local-model";
import { replay } from "./guessing";
import { saved, spread, TALLY_HEADING, tallyCells, type Task } from "./ideal-typist";
import { realPredictor } from "./real-model";
import { median, megabytes, ms, printTable, quantile, seconds, verdict } from "./report";
import { clearBox, inChromium, timeTo, usageMeter } from "./session";
import { GHOST, typeInChromium } from "./typing-in-chromium";

const TYPED = 30;
const READING_MS = 3000;
const LOADS = 5;
// The browser collects its garbage once, within this time after typing has stopped.
const QUIET_MS = 10_000;
const IDLE_MS = 60_000;
const UNLOADED_AFTER_MS = 5.2 * 60_000;
const MONA_LISA = [{ question: "Where is the Mona Lisa?", answer: "The painting hangs in the Louvre, in Paris." }];

export async function benchDeviceSpeed(heldOut: readonly Task[]): Promise<void> {
  await inChromium({ publicRows: false, modelRows: false, greyText: "likely" }, async ({ control, page }) => {
    const usage = await usageMeter(control);
    await page.keyboard.type("what is the diff", { delay: 100 });
    const before = (await usage()).memory;
    let peak = before;
    await requestFrom(control, "installLocalModel", { model: "language", files: null });
    let stage = "installing";
    while (stage !== "ready") {
      await pause(100);
      const status = await requestFrom(control, "status", null);
      stage = z.object({ localModels: LocalModelStatuses }).parse(status).localModels.language.stage;
      if (stage === "absent") throw new Error("The model could not be installed.");
      peak = Math.max(peak, (await usage()).memory);
    }

    const loads = [];
    for (let load = 0; load < LOADS; load++) loads.push(await firstGuess(control, page));
    const sample = spread(heldOut, TYPED);
    const { waits, ...real } = await typeInChromium(page, sample, READING_MS);
    const unloaded = pause(UNLOADED_AFTER_MS);
    await clearBox(page);
    await pause(READING_MS);
    const loaded = await usage();
    await pause(QUIET_MS);
    const collected = await usage();
    await pause(IDLE_MS);
    const busy = (collected.processorMs - loaded.processorMs) / QUIET_MS;
    const idle = ((await usage()).processorMs - collected.processorMs) / IDLE_MS;
    const simulated = await replay(sample, { modelAfter: await realPredictor() });
    await unloaded;
    const added = loaded.memory - before;
    const left = (await usage()).memory - before;
    const p95 = quantile(waits, 0.95);

    printTable(`The language model on ${sample.length} follow-ups`, [
      ["", ...TALLY_HEADING],
      ["Simulated", ...tallyCells(simulated)],
      ["Chromium, replica", ...tallyCells(real), verdict("within 3 points", saved(real) >= saved(simulated) - 0.03)],
    ]);
    printTable("What it costs (Chromium, replica)", [
      [
        `Key to a new ghost, p50 / p95 of ${waits.length}`,
        `${ms(median(waits))} / ${ms(p95)}`,
        verdict("100 ms", p95 <= 100),
      ],
      ["From the focus to its first guess, unloaded", seconds(median(loads)), verdict("2 s", median(loads) <= 2000)],
      ["Memory added while loaded", megabytes(added), verdict("300 MB", added <= 300e6)],
      ["The same at the peak of the download", megabytes(peak - before), verdict("500 MB", peak - before <= 500e6)],
      ["The same 5 minutes after the last key", megabytes(left), verdict("within 30 MB of none", left <= 30e6)],
      ["Processor, 3 to 13 s after the last key", `${(100 * busy).toFixed(1)}%`, verdict("under 1%", busy < 0.01)],
      ["The same in the minute after that", `${(100 * idle).toFixed(2)}%`, verdict("under 1%", idle < 0.01)],
    ]);
  });
}

/** Unloads the model, opens a thread, and retypes a letter until a ghost comes that only the model knows. */
async function firstGuess(control: Page, page: Page): Promise<number> {
  await control.evaluate((ending) => chrome.runtime.sendMessage(ending), {
    ended: "idle",
    model: "language",
  } satisfies Ending);
  await pause(1000);
  const start = performance.now();
  await openThread(page, MONA_LISA);
  await page.keyboard.type("Was Leonardo da V");
  while (performance.now() - start < 20_000) {
    await page.keyboard.press("Backspace");
    await timeTo(page, "V", { selector: GHOST, patienceMs: 100 });
    if ((await page.evaluate((ghost) => suggestionsAt(ghost), GHOST)).join().startsWith("inci")) break;
  }
  return performance.now() - start;
}
