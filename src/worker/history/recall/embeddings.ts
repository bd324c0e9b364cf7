// Calls Perplexity's embeddings API, for recall by meaning.
import * as z from "zod/mini";
import { worstCost } from "../../../core/calls/budget";
import { Fault } from "../../../core/calls/faults";
import { API_ORIGIN } from "../../../core/site";
import { isAllowed, apiKeyFor } from "../../base/settings";
import { callServer } from "../../calls/call-server";
import { readText } from "../../calls/http";
import { lanes } from "../../calls/lanes";
import { parseJson, ReportedUsage } from "../../calls/lenient";
import { PERPLEXITY_EMBEDDINGS } from "../database";
import type { Embedder } from "./embedder";
import { ON_DEVICE } from "./on-device";

const PRICE = { input: 0.004, output: 0.004 };
const STALL_TIMEOUT_MS = 25_000;
const MAX_BYTES = 2_000_000;

const Embeddings = z.object({
  data: z.array(z.object({ index: z.int(), embedding: z.base64() })),
  usage: ReportedUsage,
});

export const THROUGH_PERPLEXITY: Embedder = {
  name: PERPLEXITY_EMBEDDINGS,
  isRemote: true,
  // This has not been tuned on real vectors.
  minCosine: 0.5,
  maxQuestions: 10_000,
  batchSize: 256,
  pauseMs: 600,
  // A user who has the local recall model is promised that nothing is sent, so that model takes precedence.
  isChosen: async (settings) => settings.relatedRows && !(await ON_DEVICE.isChosen(settings)),
  mayRun: isAllowed,
  understands: () => Promise.resolve(true),
  embed,
};

export async function embed(texts: readonly string[], signal: AbortSignal): Promise<Int8Array<ArrayBuffer>[]> {
  const key = await apiKeyFor(API_ORIGIN);
  if (!key) throw new Fault("keyless");
  return callServer(
    {
      purpose: "embed",
      lane: lanes.embeddings,
      url: `${API_ORIGIN}/v1/embeddings`,
      key,
      body: { model: PERPLEXITY_EMBEDDINGS, input: texts, dimensions: 128, encoding_format: "base64_int8" },
      price: PRICE,
      worstCost: worstCost(PRICE, texts.join("  "), 0),
      stallTimeoutMs: STALL_TIMEOUT_MS,
      async read(response, meter) {
        const reply = parseJson(Embeddings, await readText(response, MAX_BYTES));
        meter.usage = reply?.usage ?? {};
        return texts.map((_, position) => {
          const item = reply?.data.find(({ index }) => index === position);
          if (!item) throw new Fault("server");
          return Int8Array.from(atob(item.embedding), (char) => char.charCodeAt(0));
        });
      },
    },
    signal,
  );
}
