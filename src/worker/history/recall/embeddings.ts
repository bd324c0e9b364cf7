// Calls Perplexity's embeddings API, for recall by meaning.
import * as z from "zod/mini";
import { API_ORIGIN } from "../../../core/site";
import { worstCost } from "../../../core/calls/budget";
import { Fault } from "../../../core/calls/faults";
import { keyFor } from "../../base/settings";
import { callServer } from "../../calls/call-server";
import { parseJson, PerplexityUsage } from "../../calls/lenient";
import { readText } from "../../calls/http";
import { lanes } from "../../calls/lanes";

const PRICE = { input: 0.004, output: 0 };
const PATIENCE_MS = 25_000;
const MAX_BYTES = 2_000_000;

const Embeddings = z.object({
  data: z.array(z.object({ index: z.int(), embedding: z.base64() })),
  usage: PerplexityUsage,
});

/** One vector of signed bytes for each of `texts`, in their order. */
export async function embed(texts: readonly string[], signal: AbortSignal): Promise<Int8Array<ArrayBuffer>[]> {
  const key = await keyFor(API_ORIGIN);
  if (!key) throw new Fault("keyless");
  return callServer(
    {
      purpose: "embed",
      lane: lanes.embeddings,
      url: `${API_ORIGIN}/v1/embeddings`,
      key,
      body: { model: "pplx-embed-v1-0.6b", input: texts, dimensions: 128, encoding_format: "base64_int8" },
      worstCost: worstCost(PRICE, texts.join("  "), 0),
      patienceMs: PATIENCE_MS,
      async read(response, meter) {
        const reply = parseJson(Embeddings, await readText(response, MAX_BYTES));
        meter.tokens = reply?.usage?.total_tokens ?? null;
        meter.cost = reply?.usage?.cost?.total_cost ?? null;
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
