import { Fault, isLasting } from "../../core/calls/faults";
import { health } from "../calls/health";
import { fetchPublicRows } from "./request";
import { sleep } from "../base/waiting";
import { publicRowCache } from "../calls/row-cache";
import type { Source } from "../base/source";

// No terms are published for this address, so it is used as a courtesy: after a wait, and one request at a time.
const DELAY_MS = 100;
const ENOUGH_ROWS = 5;

const address = health("public");
let queue: Promise<unknown> = Promise.resolve();

export const publicSource: Source = {
  name: "public",
  remote: true,
  isOn: (settings) => settings.publicRows,
  async run({ line, thread }, offer, signal) {
    // Follow-up questions lean on the thread, which this source is never shown.
    if (thread) return;
    const known = await publicRowCache.lookUp("", line);
    offer(known().rows);
    publicRowCache.watch(() => offer(known().rows), signal);
    await sleep(DELAY_MS, signal);
    const turn = queue.then(async () => {
      const isResting = Boolean((await address.trouble())?.waitMs);
      const { answered, rows } = known();
      if (!signal.aborted && !isResting && !answered && rows.length < ENOUGH_ROWS) await ask(line);
    });
    queue = turn.catch(() => undefined);
    await turn;
  },
};

async function ask(line: string): Promise<void> {
  try {
    await publicRowCache.record("", line, async ({ sent, add }) => {
      sent();
      (await fetchPublicRows(line)).forEach(add);
    });
    await address.succeeded();
  } catch (error) {
    // Nothing that goes wrong here is the user's to mend, so every fault is a passing one.
    await address.failed(error instanceof Fault && !isLasting(error.kind) ? error : new Fault("server"));
  }
}
