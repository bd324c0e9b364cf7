// How soon a history row shows in Chromium, and what a large history costs.
import type { Page } from "@playwright/test";
import { pause } from "../playground/api/wire";
import { requestFrom, stopWorker } from "../playground/chromium";
import { judge } from "../src/core/guard/guard";
import { MAX_PROMPT_LENGTH, MAX_PROMPTS } from "../src/core/prompts/prompt";
import { keyOf } from "../src/core/text/text";
import { KEY_TARGET_MS, median, megabytes, ms, printTable, progress, quantile, seconds, verdict } from "./report";
import { clearBox, closeList, inChromium, longestTask, timeToRow, workerHeap } from "./session";
import { seeded } from "./typist";

const TYPED_KEYS = 200;
const CLOSED_KEYS = 100;
const STOPS = 11;
const STARTUP_MS = 10_000;
const IMPORT_PATIENCE_MS = 300_000;

interface Measured {
  size: string;
  /** The times from a key to its row, for every key as a question is typed. The target is for these. */
  typing: Record<string, number[]>;
  /** The same for the slowest kind of key alone. */
  closed: Record<string, number[]>;
  /** The first row after the worker was stopped. */
  wokenMs: number;
  characters: number;
  importMs: number;
  loadMs: number;
  heap: number;
}

export async function benchHistory(seedQuestions: readonly string[]): Promise<void> {
  // An empty history shows no row to time, so one question stands in for it.
  const empty = await measure(grown(seedQuestions, 1));
  const large = await measure(grown(seedQuestions, 10_000));
  const largest = await measure(grown(seedQuestions, 100_000), MAX_PROMPTS);
  const all = [empty, large, largest];
  const heading = ["Questions", ...all.map(({ size }) => size)];

  const spread = (times: readonly number[] = []): string =>
    `${median(times).toFixed(1)} / ${ms(quantile(times, 0.95))}`;
  printTable("From a key to its row, p50 / p95 (Chromium, replica)", [
    heading,
    ...Object.keys(empty.typing).map((name) => {
      const isMet = [large, largest].every(({ typing }) => quantile(typing[name] ?? [], 0.95) <= KEY_TARGET_MS);
      return [name, ...all.map(({ typing }) => spread(typing[name])), verdict(`${KEY_TARGET_MS} ms`, isMet)];
    }),
  ]);
  printTable("The worst case alone, a key with the list closed, p50 / p95", [
    heading,
    ...Object.keys(empty.closed).map((name) => [name, ...all.map(({ closed }) => spread(closed[name]))]),
  ]);

  const row = (name: string, figure: "wokenMs" | "importMs" | "loadMs" | "heap", show: typeof ms): string[] => [
    name,
    ...all.map((run) => show(run[figure])),
  ];
  const dataGrowth = largest.characters / large.characters;
  const linear = (figure: "importMs" | "loadMs" | "heap"): string => {
    const growth = largest[figure] / large[figure];
    return verdict(`${growth.toFixed(1)} times, for ${dataGrowth.toFixed(1)} times the text`, growth <= dataGrowth);
  };
  printTable("What a history costs (Chromium)", [
    heading,
    [...row("First row after a stop", "wokenMs", ms), verdict("twice", largest.wokenMs <= 2 * empty.wokenMs)],
    [...row("All loaded after a stop", "loadMs", seconds), linear("loadMs")],
    [...row("Import", "importMs", seconds), linear("importMs")],
    [...row("Worker's heap", "heap", megabytes), linear("heap"), verdict("80 MB", largest.heap <= 80e6)],
  ]);
}

/** The given questions, and past their number the same with words from others added. */
export function grown(questions: readonly string[], size: number): string[] {
  const random = seeded(3);
  const words = questions.flatMap((question) => question.split(" "));
  const word = (): string => words[Math.floor(random() * words.length)] ?? "";
  const byKey = new Map<string, string>();
  for (let index = 0; byKey.size < size; index++) {
    const base = questions[index % questions.length] ?? "";
    const text = index < questions.length ? base : `${base.slice(0, 200)} ${word()} ${word()}`;
    if (judge(text, { allowed: true, private: false, origin: "finished" }) === "go") byKey.set(keyOf(text), text);
  }
  return [...byKey.values()];
}

/** Saves prompts of every length up to the limit, made of the questions' text. */
async function savePrompts(control: Page, questions: readonly string[], count: number): Promise<void> {
  const text = questions.toReversed().join("? ");
  const prompts = Array.from({ length: count }, (_, index) => {
    const start = index * MAX_PROMPT_LENGTH;
    return { name: `p${index}`, text: text.slice(start, start + (MAX_PROMPT_LENGTH * (index + 1)) / count) };
  });
  const ticket = String(await requestFrom(control, "beginPromptImport", null));
  await requestFrom(control, "importPrompts", { ticket, prompts });
}

function measure(questions: readonly string[], promptCount = 0): Promise<Measured> {
  return inChromium({ publicRows: false, modelRows: false }, async ({ control, page }) => {
    const random = seeded(5);
    const someQuestion = (): string => questions[Math.floor(random() * questions.length)] ?? "";
    const someStart = (question = someQuestion()): string =>
      question.slice(0, 4 + Math.floor(random() * (question.length - 6))).trimEnd();
    const stop = (): Promise<void> => stopWorker(control).then(() => pause(300));

    // A browser is busy for its first seconds, which would slow the smallest history and flatter the others.
    await pause(STARTUP_MS);
    const { importMs } = await importFile(control, questions);
    await savePrompts(control, questions, promptCount);
    await page.bringToFront();
    const wokenMs = median(await sample(page, STOPS, "history", someStart, stop));
    await stop();
    const loadMs = await duration(() => requestFrom(control, "searchHistory", { search: "", from: 0, count: 0 }));

    const closed: Measured["closed"] = {
      "History, by prefix": await sample(page, CLOSED_KEYS, "history", someStart),
    };
    const typing: Measured["typing"] = { History: await typeThrough(page, "history", someQuestion) };
    const heap = await workerHeap(control);

    await requestFrom(control, "changeSettings", { modelRows: true });
    await page.keyboard.insertText("how do solar");
    await pause(3000);
    await clearBox(page);
    closed.Cached = await sample(page, CLOSED_KEYS, "model", () => "how do solar");
    typing.Cached = await typeThrough(page, "model", () => "how do solar eclipses happen");

    const size = questions.length.toLocaleString("en") + (promptCount ? `, ${promptCount} prompts` : "");
    return { size, typing, closed, wokenMs, characters: questions.join("").length, importMs, loadMs, heap };
  });
}

/** Imports `questions` as a user would, on the options page, and returns how long that took. */
export async function importFile(
  control: Page,
  from: string | readonly string[],
): Promise<{ importMs: number; frozenMs: number }> {
  progress("importing", 0, 1);
  const options = await control.context().newPage();
  await options.goto(new URL("../options/index.html", control.url()).href);
  const field = options.getByLabel("Import history");
  await field.waitFor();
  const file =
    typeof from === "string"
      ? from
      : { name: "history.txt", mimeType: "text/plain", buffer: Buffer.from(from.join("\n")) };
  const start = performance.now();
  const frozenMs = await longestTask(options, async () => {
    await field.setInputFiles(file);
    await options
      .getByRole("status")
      .getByText(/imported|refused|stopped/)
      .waitFor({ timeout: IMPORT_PATIENCE_MS });
  });
  const report = await options.getByRole("status").innerText();
  if (!report.includes("imported")) throw new Error(report);
  const importMs = performance.now() - start;
  await options.close();
  return { importMs, frozenMs };
}

async function duration(work: () => Promise<unknown>): Promise<number> {
  const start = performance.now();
  await work();
  return performance.now() - start;
}

/** Times every key from the third on, to the first row of `source` that the list then shows. */
async function typeThrough(page: Page, source: string, nextQuestion: () => string): Promise<number[]> {
  const times: number[] = [];
  while (times.length < TYPED_KEYS) {
    progress(`typing through ${source} rows`, times.length, TYPED_KEYS);
    // Only the start, so that many of the keys are ones that bring new rows.
    const keys = Array.from(nextQuestion()).slice(0, -3).slice(0, 20);
    await page.keyboard.type(keys.slice(0, 2).join(""));
    for (const key of keys.slice(2)) {
      await pause(50);
      const time = await timeToRow(page, key, { source, draft: "", patienceMs: 1000 });
      // A first word of two letters and its space open no list.
      if (key !== " " || time < Infinity) times.push(time);
    }
    await clearBox(page);
  }
  return times;
}

/** The worst case: the list is closed before each timed key, so its row has to come from the worker. */
async function sample(
  page: Page,
  count: number,
  source: string,
  nextDraft: () => string,
  before = () => pause(100),
): Promise<number[]> {
  const times: number[] = [];
  while (times.length < count) {
    progress(`timing ${source} rows`, times.length, count);
    const draft = nextDraft();
    await page.keyboard.insertText(draft.slice(0, -1));
    await closeList(page);
    await before();
    times.push(await timeToRow(page, draft.slice(-1), { source, draft: "", patienceMs: 5000 }));
    await clearBox(page);
  }
  return times;
}
