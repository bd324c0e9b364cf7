// What a history of long questions costs the extension's process, against a short one.
import { pause } from "../playground/api/wire";
import { BOX, stopWorker } from "../playground/chromium";
import { importFile } from "./history-rows";
import { spread } from "./ideal-typist";
import { median, megabytes, ms, printTable, progress, quantile, seconds, verdict } from "./report";
import { clearBox, closeList, inChromium, timeToRow, usageMeter, workerHeap } from "./session";
import { seeded } from "./typist";

const LONG_LENGTH = 1000;
// A list may have 50 MB.
const PER_FILE = 25_000;
const ROUNDS = 5;
const TIMED_KEYS = 60;
// Work that an event has set off is over by then.
const SETTLE_MS = 2500;

interface Costs {
  wakeMs: number;
  askMs: number;
  memory: number;
  heap: number;
  rowMs: number;
  importMs: number;
}

export async function benchLongHistory(seeds: readonly string[]): Promise<void> {
  const short = await measure(seeds.slice(0, 1000));
  const long = await measure(longQuestions(seeds, 10_000));
  const longest = await measure(longQuestions(seeds, 100_000));
  const row = (name: string, figure: keyof Costs, show: typeof ms, result = ""): string[] => [
    name,
    ...[short, long, longest].map((costs) => show(costs[figure])),
    result,
  ];
  printTable("A history of long questions (Chromium, replica)", [
    ["", "1,000 short", "10,000 long", "100,000 long"],
    row("Processor: a wake and a first draft", "wakeMs", ms, verdict("3 times", long.wakeMs <= 3 * short.wakeMs)),
    row("Processor: asking, and typing on", "askMs", ms, verdict("2 times", long.askMs <= 2 * short.askMs)),
    row("The process's memory", "memory", megabytes, verdict("100 MB more", long.memory - short.memory <= 100e6)),
    row("The worker's heap", "heap", megabytes, verdict("150 MB", longest.heap <= 150e6)),
    row("Key to a row with the list closed, p95", "rowMs", ms, verdict("50 ms", longest.rowMs <= 50)),
    row("Import", "importMs", seconds),
  ]);
}

/** Each is some of the `seeds`, joined as sentences. */
function longQuestions(seeds: readonly string[], count: number): string[] {
  const random = seeded(7);
  return Array.from({ length: count }, () => {
    let text = "";
    while (text.length < LONG_LENGTH) text += `${seeds[Math.floor(random() * seeds.length)] ?? ""}? `;
    return text.slice(0, LONG_LENGTH);
  });
}

function measure(questions: readonly string[]): Promise<Costs> {
  return inChromium({ publicRows: false, modelRows: false }, async ({ control, page }) => {
    let importMs = 0;
    for (let from = 0; from < questions.length; from += PER_FILE) {
      importMs += (await importFile(control, questions.slice(from, from + PER_FILE))).importMs;
    }
    await page.bringToFront();
    await pause(SETTLE_MS);
    const usage = await usageMeter(control);
    const type = (text: string): Promise<void> => page.keyboard.type(text, { delay: 100 });
    async function processorTime(act: () => Promise<void>): Promise<number> {
      const before = await usage();
      await act();
      await pause(SETTLE_MS);
      const spent = (await usage()).processorMs - before.processorMs;
      await clearBox(page);
      return spent;
    }

    const wakes: number[] = [];
    const askings: number[] = [];
    for (let round = 0; round < ROUNDS; round++) {
      progress("waking and asking", round, ROUNDS);
      await stopWorker(control);
      await pause(500);
      wakes.push(await processorTime(() => type("who wrote the")));
      await page.keyboard.insertText(`what is the number ${round}`);
      askings.push(
        await processorTime(async () => {
          await page.keyboard.press("Enter");
          await pause(500);
          await page.locator(BOX).click();
          await type("and where is");
        }),
      );
    }
    const { memory } = await usage();
    const heap = await workerHeap(control);

    await page.getByRole("button", { name: "Home", exact: true }).click();
    const times: number[] = [];
    for (const question of spread(questions, TIMED_KEYS)) {
      const start = question.slice(0, 20).trimEnd();
      await page.locator(BOX).click();
      await page.keyboard.insertText(start.slice(0, -1));
      await closeList(page);
      await pause(100);
      times.push(await timeToRow(page, start.slice(-1), { source: "history", draft: "", patienceMs: 2000 }));
      await clearBox(page);
    }
    return { wakeMs: median(wakes), askMs: median(askings), memory, heap, rowMs: quantile(times, 0.95), importMs };
  });
}
