// What a model's tokens cost, so that the most that a call can cost is set aside before it is sent.
import * as z from "zod/mini";
import type { Price } from "../../core/calls/budget";
import { SONAR, type ModelChoice } from "../../protocol/settings";
import { recordOf, stored } from "../base/stored";

const ON_PERPLEXITY = new Map<string, Price>([
  [SONAR, { input: 0.25, output: 2.5 }],
  ["openai/gpt-6-luna", { input: 0.1, output: 0.5 }],
  ["anthropic/claude-haiku-5-5", { input: 0.1, output: 0.5 }],
]);
// Any other model is reserved for as the dearest that we know of, and settled at what it really cost.
const ASSUMED: Price = { input: 10, output: 50 };
const OUTPUT_TO_INPUT = ASSUMED.output / ASSUMED.input;

/** The input price of each model that has proved dearer than was assumed. */
const dearModels = stored({ area: "local", name: "dearModels", version: 1, schema: recordOf(z.number()) });

export async function priceOf(model: ModelChoice): Promise<Price> {
  const listed = model.url === null ? ON_PERPLEXITY.get(model.name) : undefined;
  const seen = (await dearModels.get())[idOf(model)];
  return seen === undefined ? (listed ?? ASSUMED) : { input: seen, output: OUTPUT_TO_INPUT * seen };
}

/** Learns from a bill that shows a model to be dearer than was assumed. Its mean price for a token becomes the input price. */
export async function notePrice(
  model: ModelChoice,
  bill: { cost: number; tokens: number; reserved: number },
): Promise<void> {
  const perMillion = (1e6 * bill.cost) / bill.tokens;
  const { input, output } = await priceOf(model);
  if (bill.cost <= bill.reserved && perMillion <= output) return;
  await dearModels.update((seen) => ({
    ...seen,
    [idOf(model)]: Math.max(perMillion, input),
  }));
}

function idOf({ url, name }: ModelChoice): string {
  return `${url ?? ""} ${name}`;
}
