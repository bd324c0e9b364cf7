// Whether the time that is saved in Node is also saved in Chromium, with keys at a real pace, which the extension must learn.
import type { Page } from "@playwright/test";
import { pause } from "../playground/api/wire";
import { openThread, scrollThroughThread } from "../playground/chromium";
import { KEYSTROKE_MS, TAKING_MS } from "../src/core/guess/costs";
import { replay } from "./guessing";
import { NO_TALLY, spread, timeSaved, typeOut, type Tally, type Task } from "./ideal-typist";
import { percent, printTable, progress, verdict } from "./report";
import { inChromium } from "./session";
import { GHOST } from "./typing-in-chromium";

const SAMPLE = 12;
const TYPISTS = ["average", "fast"] as const;
// A ghost counts only if it shows this long before the next key.
const LOOK_MS = 30;
const TOLERANCE = 0.01;

export async function benchAtRealPace(followUps: readonly Task[]): Promise<void> {
  const tasks = spread(followUps, SAMPLE);
  const rows = [["Typist", "Simulated: time", "ghosts", "Chromium, replica: time", "ghosts"]];
  for (const typist of TYPISTS) {
    const keyMs = KEYSTROKE_MS[typist];
    const simulated = await replay(tasks, { keyMs, savesTime: true });
    const real = await inChromium({ publicRows: false, modelRows: false }, ({ page }) =>
      typeAtPace(page, tasks, keyMs),
    );
    const cells = [simulated, real].flatMap((tally) => [percent(timeSaved(tally, keyMs), 1), String(tally.shown)]);
    const agrees = Math.abs(timeSaved(real, keyMs) - timeSaved(simulated, keyMs)) <= TOLERANCE;
    rows.push([typist, ...cells, verdict("within a point", agrees)]);
  }
  printTable(`Time saved on ${tasks.length} held-out follow-ups, by word counts, at a real pace`, rows);
}

async function typeAtPace(page: Page, tasks: readonly Task[], keyMs: number): Promise<Tally> {
  async function inOneBeat(press: () => Promise<void>): Promise<string | null> {
    const nextKeyAt = performance.now() + keyMs;
    await press();
    await pause(Math.max(0, nextKeyAt - LOOK_MS - performance.now()));
    const ghost = await page.evaluate((selector) => suggestionsAt(selector)[0] ?? null, GHOST);
    await pause(Math.max(0, nextKeyAt - performance.now()));
    return ghost;
  }
  const box = {
    type: (key: string) => inOneBeat(() => page.keyboard.type(key)),
    tab: () => pause(TAKING_MS).then(() => inOneBeat(() => page.keyboard.press("Tab"))),
  };

  let tally = NO_TALLY;
  for (const [done, { question, before }] of tasks.entries()) {
    progress("typing at a real pace", done, tasks.length);
    await openThread(page, before);
    await scrollThroughThread(page);
    tally = await typeOut(question, box, tally, keyMs);
  }
  return tally;
}
