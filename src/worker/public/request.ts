// Fetches and reads Perplexity's keyless suggestions.
import * as z from "zod/mini";
import { Fault } from "../../core/calls/faults";
import { publicRow } from "../../core/text/plain";
import { MAX_ROWS } from "../../core/list/rows";
import { readText, send } from "../calls/http";
import { parseJson } from "../calls/lenient";

const TIMEOUT_MS = 3000;
const MAX_BYTES = 64_000;

/** The reply has one of two shapes: OpenSearch's, or the one that the site's mobile app reads. */
const Suggestions = z.union([
  z.pipe(
    z.tuple([z.string(), z.array(z.string())], z.unknown()),
    z.transform(([, texts]) => texts),
  ),
  z.pipe(
    z.object({ suggests: z.array(z.object({ text: z.string() })) }),
    z.transform(({ suggests }) => suggests.map(({ text }) => text)),
  ),
]);

/** Perplexity's keyless suggestions for `line`. */
export async function fetchPublicRows(line: string): Promise<string[]> {
  const address = `https://suggest.perplexity.ai/suggest?q=${encodeURIComponent(line.toWellFormed())}`;
  const response = await send(address, { signal: AbortSignal.timeout(TIMEOUT_MS) });
  const reply = parseJson(Suggestions, await readText(response, MAX_BYTES));
  if (!reply) throw new Fault("server");
  return reply.flatMap((suggestion) => publicRow(suggestion) ?? []).slice(0, MAX_ROWS + 1);
}
