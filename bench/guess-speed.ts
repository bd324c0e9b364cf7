// What the word guess costs in Chromium, with a long thread and a large history.
import { readdirSync, readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import type { Page } from "@playwright/test";
import { pause } from "../playground/api/wire";
import { BOX, DIST, openThread, SITE, stopWorker } from "../playground/chromium";
import type { Turn } from "../playground/conversation";
import { grown, importFile } from "./history-rows";
import { spread } from "./ideal-typist";
import { KEY_TARGET_MS, median, megabytes, ms, printTable, quantile, verdict } from "./report";
import { clearBox, inChromium, longestTask, timeTo, workerHeap } from "./session";
import { GHOST, typeInChromium } from "./typing-in-chromium";

const TURNS = 200;
const THREAD_LENGTH = 100_000;
const QUESTIONS_TYPED = 30;
const STOPS = 7;

export async function benchGuessSpeed(turns: readonly Turn[], history: readonly string[]): Promise<void> {
  const answers = "".padEnd(THREAD_LENGTH, turns.map(({ answer }) => answer).join("\n"));
  const length = THREAD_LENGTH / TURNS;
  const thread = Array.from({ length: TURNS }, (_, index) => ({
    question: turns[index % turns.length]?.question.slice(0, 100) ?? "",
    answer: answers.slice(index * length, (index + 1) * length),
  }));
  const tasks = spread(thread, QUESTIONS_TYPED).map(({ question }) => ({
    question: question.replace(/\s+/g, " "),
    before: thread,
  }));

  await inChromium({ publicRows: false, modelRows: false, greyText: "likely" }, async ({ control, page }) => {
    await importFile(control, grown(history, 100_000));
    await page.bringToFront();
    const { waits } = await typeInChromium(page, tasks, 2000);
    // This brings a second language into play.
    await typeInChromium(page, [{ question: "necesito información", before: thread }], 200);
    const heap = await workerHeap(control);

    // The most that there can be to read at once, and to send to a woken worker.
    await page.goto(`${SITE}/?unmounts=off`);
    await page.locator(BOX).click();
    await openThread(page, thread);
    const woken: number[] = [];
    const reading: number[] = [];
    for (let stop = 0; stop < STOPS; stop++) {
      // No ghost shows after a deletion.
      await page.keyboard.type("And what is the diff");
      await page.keyboard.press("Backspace");
      await restart(control);
      woken.push(await timeTo(page, "f", { selector: GHOST, patienceMs: 3000 }));
      await clearBox(page);
      await restart(control);
      reading.push(await timeReading(page, thread));
    }

    const p95 = quantile(waits, 0.95);
    const sizes = readdirSync(`${DIST}/words`).map((file) => deflateSync(readFileSync(`${DIST}/words/${file}`)).length);
    const zipped = sizes.reduce((sum, size) => sum + size, 0);
    printTable(`The word guess with ${TURNS} turns of 100 kB and 100,000 past questions (Chromium, replica)`, [
      [
        `Key to a new ghost, p50 / p95 of ${waits.length}`,
        `${ms(median(waits))} / ${ms(p95)}`,
        verdict(`${KEY_TARGET_MS} ms`, p95 <= KEY_TARGET_MS),
      ],
      ["The first guess after a stop", ms(median(woken)), verdict("300 ms", median(woken) <= 300)],
      [
        "The page's longest task while the thread is read",
        ms(median(reading)),
        verdict("50 ms", median(reading) <= 50),
      ],
      ["Worker's heap, with two languages", megabytes(heap), verdict("80 MB", heap <= 80e6)],
      ["Word lists, zipped", megabytes(zipped), verdict("4 MB", zipped <= 4e6)],
    ]);
  });
}

/** The page's longest task after the focus, in a thread that is laid out and has not been read. */
async function timeReading(page: Page, thread: readonly Turn[]): Promise<number> {
  await openThread(page, thread);
  await page.locator(BOX).blur();
  await page
    .locator(".prose")
    .evaluateAll((answers) => answers.forEach((answer) => answer.replaceWith(answer.cloneNode(true))));
  await pause(1000);
  return longestTask(page, async () => {
    await page.locator(BOX).focus();
    await pause(1000);
  });
}

async function restart(control: Page): Promise<void> {
  await pause(300);
  await stopWorker(control);
  await pause(300);
}
