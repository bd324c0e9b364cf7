// Rows from Perplexity's keyless suggestions, through the row cache and a circuit breaker.
import pLimit from "p-limit";
import { Fault, isLasting } from "../../core/calls/faults";
import { health } from "../calls/health";
import { fetchPublicRows } from "./request";
import { PUBLIC_ROWS } from "./rows";
import { sleep } from "../base/waiting";
import { publicRowCache } from "../calls/row-cache";
import type { Source } from "../base/source";

// No terms are published for this address, so it is used as a courtesy: after a wait, and one request at a time.
const DELAY_MS = 100;
const ENOUGH_ROWS = 5;

// These rows depend on nothing but the line.
const SCOPE = "";

const server = health("public");
const oneAtATime = pLimit(1);

export const publicSource: Source = {
  rows: PUBLIC_ROWS,
  remote: true,
  isOn: (settings) => settings.publicRows,
  async run({ line, thread }, offer, signal) {
    // Follow-up questions lean on the thread, which this source is never shown.
    if (thread) return;
    const known = await publicRowCache.lookUp(SCOPE, line);
    offer(known().rows);
    publicRowCache.watch(() => offer(known().rows), signal);
    await sleep(DELAY_MS, signal);
    await oneAtATime(async () => {
      const isPaused = Boolean((await server.trouble())?.waitMs);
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
    // Nothing that goes wrong here is the user's to mend, so every fault is a passing one.
    await server.failed(error instanceof Fault && !isLasting(error.kind) ? error : new Fault("server"));
  }
}
