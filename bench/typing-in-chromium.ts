// The ideal typist at the replica's ask box.
import type { Page } from "@playwright/test";
import { pause } from "../playground/api/wire";
import { openThread, scrollThroughThread } from "../playground/chromium";
import { NO_TALLY, typeOut, type Tally, type Task } from "./ideal-typist";
import { progress } from "./report";
import { timeTo } from "./session";

export const GHOST = '[data-autocomplete="ghost"]';
const LOOK_MS = 100;

/** Types each task in its thread, after scrolling through that, and `readingMs` to read it. `waits` are from a key to each new ghost that came in time. */
export async function typeInChromium(
  page: Page,
  tasks: readonly Task[],
  readingMs: number,
): Promise<Tally & { waits: number[] }> {
  const waits: number[] = [];
  const look = (): Promise<string | null> => page.evaluate((ghost) => suggestionsAt(ghost)[0] ?? null, GHOST);
  let shown: string | null = null;

  async function type(key: string): Promise<string | null> {
    const wait = await timeTo(page, key, { selector: GHOST, patienceMs: LOOK_MS + 15 });
    if (!shown && wait < Infinity) waits.push(wait);
    await pause(Math.max(0, LOOK_MS - wait));
    return (shown = await look());
  }

  async function tab(): Promise<string | null> {
    await page.keyboard.press("Tab");
    await pause(LOOK_MS);
    return (shown = await look());
  }

  let tally = NO_TALLY;
  for (const [done, { question, before }] of tasks.entries()) {
    progress("typing in Chromium", done, tasks.length);
    await openThread(page, before);
    await scrollThroughThread(page);
    await pause(readingMs);
    shown = null;
    tally = await typeOut(question, { type, tab }, tally);
  }
  return { ...tally, waits };
}
