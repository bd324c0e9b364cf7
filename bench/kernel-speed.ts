// Our kernel in Chromium, beside Ollama's native engine on the same model.
import type { Page } from "@playwright/test";
import * as z from "zod/mini";
import { pause } from "../playground/api/wire";
import { requestFrom } from "../playground/chromium";
import { fetchOnce, folderOf } from "../playground/model-files";
import { startOllama } from "../playground/ollama";
import { MODELS } from "../src/local-model/models/catalog";
import { LocalModelStatuses, type Job } from "../src/protocol/local-model";
import { RUNNER } from "../src/protocol/packed";
import { median, ms, printTable, seconds, verdict } from "./report";
import { inChromium } from "./session";

const ROUNDS = 7;
const TOKENS = 384;
const MAX_RATIOS = { reading: 0.55, token: 0.7 };
// Each of these words is one token.
const WORDS = "the river runs past an old mill and under a stone bridge".split(" ");
const words = (count: number): string => Array.from({ length: count }, (_, at) => WORDS[at % WORDS.length]).join(" ");

const Timed = z.object({
  prompt_eval_count: z.number(),
  prompt_eval_duration: z.number(),
  eval_count: z.number(),
  eval_duration: z.number(),
});

interface Times {
  reading: number;
  token: number;
}

export function benchKernel(): Promise<void> {
  return inChromium({}, async ({ control }) => {
    await requestFrom(control, "installLocalModel", { model: "language", files: null });
    const Status = z.object({ localModels: LocalModelStatuses });
    const stage = async (): Promise<string> =>
      Status.parse(await requestFrom(control, "status", null)).localModels.language.stage;
    while ((await stage()) === "installing") await pause(100);
    await compareEngines(control);
  });
}

/** `page` is one of the extension's own, and the model is installed. The two engines take turns. */
async function compareEngines(page: Page): Promise<void> {
  for (const name of ["config.json", "tokenizer_config.json", "special_tokens_map.json"])
    await fetchOnce(MODELS.language, name);
  const ollama = await startOllama("smollm2", folderOf(MODELS.language));
  const runner = await page.evaluateHandle((script) => new Worker(`/${script}`, { type: "module" }), RUNNER);
  const time = (job: Job): Promise<number> =>
    runner.evaluate((worker, sent) => {
      const start = performance.now();
      worker.postMessage({ id: 0, job: sent });
      return new Promise<number>((resolve) => {
        worker.onmessage = ({ data }) => "id" in data && resolve(performance.now() - start);
      });
    }, job);

  async function ours(round: number): Promise<Times> {
    // The prompt is cut to 384 tokens. A first word of its own keeps it from being known already.
    const primer = [{ question: String(round), answer: words(TOKENS) }];
    const reading = await time({ ask: "prefill", primer, draft: "" });
    const tokens = [];
    for (let count = 1; count <= WORDS.length; count++)
      tokens.push(await time({ ask: "prefill", primer, draft: words(count) }));
    return { reading, token: median(tokens) };
  }

  const rounds: { own: Times; native: Times | null }[] = [];
  for (let round = 0; round <= ROUNDS; round++)
    rounds.push({ own: await ours(round), native: ollama && (await theirs(ollama.url, round)) });
  ollama?.stop();
  await runner.evaluate((worker) => worker.terminate());

  function row(name: string, part: keyof Times, format: (value: number) => string): string[] {
    // The first round loads the model.
    const own = median(rounds.slice(1).map((round) => round.own[part]));
    const native = median(rounds.slice(1).flatMap((round) => round.native?.[part] ?? []));
    if (!ollama) return [name, format(own), "skipped: neither ollama nor micromamba is on PATH"];
    return [
      name,
      format(own),
      format(native),
      (own / native).toFixed(2),
      verdict(String(MAX_RATIOS[part]), own / native <= MAX_RATIOS[part]),
    ];
  }
  printTable(`One thread, medians of ${ROUNDS} rounds`, [
    ["", "Ours, in Chromium", "Ollama, Q8_0", "Ratio"],
    row(`Reading ${TOKENS} tokens`, "reading", seconds),
    row("One token after those", "token", ms),
  ]);
}

async function theirs(url: string, round: number): Promise<Times> {
  const options = { num_thread: 1, num_predict: WORDS.length, temperature: 0 };
  const body = JSON.stringify({
    model: "smollm2",
    prompt: `${round} ${words(TOKENS - 1)}`,
    raw: true,
    stream: false,
    options,
  });
  const timed = Timed.parse(await (await fetch(`${url}/api/generate`, { method: "POST", body })).json());
  return {
    reading: (TOKENS * timed.prompt_eval_duration) / timed.prompt_eval_count / 1e6,
    token: timed.eval_duration / timed.eval_count / 1e6,
  };
}
