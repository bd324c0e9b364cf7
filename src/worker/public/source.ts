// Rows from Perplexity's keyless suggestions, through the row cache and a circuit breaker.
import pLimit from "p-limit";
import * as z from "zod/mini";
import { Fault, isRetryable } from "../../core/calls/faults";
import { MAX_ROWS, type RowKind } from "../../core/list/rows";
import { publicRow } from "../../core/text/plain";
import type { Source } from "../base/source";
import { sleep } from "../base/waiting";
import { circuitBreaker } from "../calls/circuit-breaker";
import { readText, send } from "../calls/http";
import { parseJson } from "../calls/lenient";
import { publicRowCache } from "../calls/row-cache";

export const PUBLIC_ROWS: RowKind = {
  source: "public",
  icon: "M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9M10.3 10.3l3.2 3.2",
  maxRows: MAX_ROWS,
  maxRowsWhileAwaiting: 2,
  place: "as-they-come",
  staysIf: "begins-alike",
  taking: "completes",
  isPast: false,
};

// This endpoint has no published terms of use, so we go easy on it: requests are debounced, and sent one at a time.
const DELAY_MS = 100;
const ENOUGH_ROWS = 5;

// These rows depend on nothing but the line.
const SCOPE = "";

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

const server = circuitBreaker("public");
const oneAtATime = pLimit(1);

export const publicSource: Source = {
  rows: PUBLIC_ROWS,
  remote: true,
  isOn: (settings) => settings.publicRows,
  async run({ line, thread }, offer, signal) {
    // Follow-up questions depend on the thread, which this source is never sent.
    if (thread) return;
    const known = await publicRowCache.lookUp(SCOPE, line);
    offer(known().rows);
    publicRowCache.watch(() => offer(known().rows), signal);
    await sleep(DELAY_MS, signal);
    await oneAtATime(async () => {
      const isPaused = Boolean((await server.lastFailure())?.waitMs);
      const { answered, rows } = known();
      const isServed = answered || rows.length >= ENOUGH_ROWS;
      if (!signal.aborted && !isPaused && !isServed) await ask(line);
    });
  },
};

async function ask(line: string): Promise<void> {
  try {
    await publicRowCache.record(SCOPE, line, async ({ sent, add }) => {
      sent();
      (await fetchPublicRows(line)).forEach(add);
    });
    await server.succeeded();
  } catch (error) {
    // The user can fix nothing that goes wrong here, so every fault is treated as transient.
    await server.failed(error instanceof Fault && isRetryable(error.kind) ? error : new Fault("server"));
  }
}
