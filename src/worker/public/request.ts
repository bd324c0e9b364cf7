import * as z from "zod/mini";
import { Fault } from "../../core/calls/faults";
import { publicRow } from "../../core/text/plain";
import { MAX_ROWS } from "../../core/list/rows";
import { parseJson, readText, send } from "../calls/http";

const PATIENCE_MS = 3000;
const MAX_BYTES = 64_000;

const OpenSearchReply = z.tuple([z.string(), z.array(z.string())], z.unknown());

/** Perplexity's keyless suggestions for `line`. */
export async function fetchPublicRows(line: string): Promise<string[]> {
  const stop = new AbortController();
  const timer = setTimeout(() => stop.abort(), PATIENCE_MS);
  try {
    const address = `https://suggest.perplexity.ai/suggest?q=${encodeURIComponent(line.toWellFormed())}`;
    const response = await send(address, { signal: stop.signal, cache: "no-store" });
    const reply = parseJson(OpenSearchReply, await readText(response, MAX_BYTES));
    if (!reply) throw new Fault("server");
    return reply[1].flatMap((suggestion) => publicRow(suggestion) ?? []).slice(0, MAX_ROWS + 1);
  } finally {
    clearTimeout(timer);
    stop.abort();
  }
}
