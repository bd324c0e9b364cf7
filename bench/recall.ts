// What the recall model costs in Chromium: the time to embed a history, the wait for a row, and memory.
import type { Page } from "@playwright/test";
import * as z from "zod/mini";
import { pause } from "../playground/api/wire";
import { remember, requestFrom } from "../playground/chromium";
import { LocalModelStatuses, type Ending } from "../src/protocol/local-model";
import { askedOnce } from "../src/core/history/question";
import { overflowOf } from "../src/core/history/working-set";
import { TYPING_PAUSE_MS } from "../src/core/list/list";
import { keyOf } from "../src/core/text/text";
import { grown } from "./history-rows";
import { KEY_TARGET_MS, median, megabytes, ms, printTable, quantile, seconds, verdict } from "./report";
import { clearBox, closeList, inChromium, timeToRow, usageMeter } from "./session";

const SAMPLES = 20;
const SHORT_HISTORY = 100;
const TIMED_QUESTIONS = 5000;
// A process gives memory back some time after it is freed.
const SETTLING_MS = 15_000;
const OLDER = "lowest airfare Tokyo";
const NEWER = "cheap flights to Japan";

const Status = z.object({ localModels: LocalModelStatuses, recall: z.object({ done: z.number() }) });
const statusOf = async (control: Page): Promise<z.infer<typeof Status>> =>
  Status.parse(await requestFrom(control, "status", null));

/** The first of the `questions`, as many as fit in memory. Only those get a vector. */
function heldInMemory(questions: readonly string[]): string[] {
  const stored = questions.map((text) => ({ ...askedOnce(text, 0), key: keyOf(text) }));
  return questions.slice(0, questions.length - overflowOf(new Map(), stored).length);
}

export function benchRecall(seedQuestions: readonly string[]): Promise<void> {
  return inChromium({ publicRows: false, modelRows: false }, async ({ control, page }) => {
    const questions = heldInMemory([OLDER, ...grown(seedQuestions, 19_999)]);
    const usage = await usageMeter(control);
    const memory = async (): Promise<number> => pause(SETTLING_MS).then(async () => (await usage()).memory);
    const unload = (): Promise<unknown> =>
      control.evaluate((ending) => chrome.runtime.sendMessage(ending), {
        ended: "idle",
        model: "recall",
      } satisfies Ending);
    async function embedded(count: number): Promise<void> {
      while ((await statusOf(control)).recall.done < count) await pause(500);
    }
    async function waitsForRow(source: string, draft: string): Promise<number[]> {
      const waits = [];
      while (waits.length < SAMPLES) {
        await page.keyboard.insertText(draft.slice(0, -1));
        await closeList(page);
        await pause(100);
        waits.push(await timeToRow(page, draft.slice(-1), { source, draft: OLDER, patienceMs: 3000 }));
        await clearBox(page);
      }
      return waits;
    }

    // Memory is measured with a short history, since an import leaves garbage of several times the model's size.
    await remember(control, questions.slice(0, SHORT_HISTORY));
    await waitsForRow("history", "lowest airf");
    const without = await memory();
    await requestFrom(control, "installLocalModel", { model: "recall", files: null });
    while ((await statusOf(control)).localModels.recall.stage === "installing") await pause(100);
    await embedded(SHORT_HISTORY);
    const loaded = (await memory()) - without;
    await unload();
    const idle = (await memory()) - without;

    const timedEnd = Math.min(SHORT_HISTORY + TIMED_QUESTIONS, questions.length);
    const start = performance.now();
    await remember(control, questions.slice(SHORT_HISTORY, timedEnd));
    await embedded(timedEnd);
    const embeddingMs = performance.now() - start;

    await remember(control, questions.slice(timedEnd));
    const keyMs = quantile(await waitsForRow("history", "lowest airf"), 0.95);
    await embedded(questions.length);
    const rowMs = median(await waitsForRow("related", NEWER)) - TYPING_PAUSE_MS;

    printTable("The recall model (Chromium, replica)", [
      [
        `Importing and embedding ${timedEnd - SHORT_HISTORY}`,
        seconds(embeddingMs),
        verdict("2 minutes", embeddingMs <= 120_000),
      ],
      ["Key to a history row meanwhile, p95", ms(keyMs), verdict(`${KEY_TARGET_MS} ms`, keyMs <= KEY_TARGET_MS)],
      [`From the pause to a row, ${questions.length} vectors, median`, ms(rowMs), verdict("150 ms", rowMs <= 150)],
      ["Memory added while loaded", megabytes(loaded), verdict("80 MB", loaded <= 80e6)],
      ["The same once it is idle", megabytes(idle), verdict("within 30 MB of none", idle <= 30e6)],
    ]);
  });
}
