// Replays some of the fake clock's traces in Chromium, in real time.
import { pause } from "../playground/api/wire";
import { requestFrom } from "../playground/chromium";
import { PACES, type Pace } from "../src/core/calls/pace";
import { billOf, simulate, type Outcome } from "./pacing";
import { median, printTable, progress, seconds, verdict } from "./report";
import { clearBox, inChromium, timeToRow } from "./session";
import { PAUSE_MS, type Trace } from "./typist";
import { weakModel } from "./weak-model";

const TRACES = 12;

export async function benchAgreement(all: readonly Trace[]): Promise<void> {
  const traces = all.slice(0, TRACES);
  const real = await Promise.all(PACES.map(async (pace) => ({ pace, chromium: await replay(traces, pace) })));
  const table = [["Pace", "Fake clock", "Chromium", ""]];
  const figures = ({ waits, calls, refused, dollars }: Outcome): string =>
    `${seconds(median(waits))}, ${calls} calls, $${dollars.toFixed(4)}, ${refused} refused`;
  const isClose = (a: number, b: number): boolean => Math.abs(a - b) <= 0.15 * b;
  for (const { pace, chromium } of real) {
    const fake = await simulate(traces, { design: pace });
    const agrees = isClose(median(chromium.waits), median(fake.waits)) && isClose(chromium.dollars, fake.dollars);
    table.push([pace, figures(fake), figures(chromium), verdict("within 15%", agrees)]);
  }
  printTable(`The same ${traces.length} traces in Chromium (replica, simulated API)`, table);
}

function replay(traces: readonly Trace[], pace: Pace): Promise<Outcome> {
  return inChromium({ pace }, async ({ api, control, page }) => {
    const waits: number[] = [];
    for (const { question, keys, pauseAt } of traces) {
      progress("typing in Chromium", waits.length, traces.length);
      api.complete = weakModel([question]);
      await pause(2500);
      await requestFrom(control, "clearHistory", null);
      let due = Date.now();
      for (const [index, { draft, gapMs }] of keys.entries()) {
        const key = draft.slice(keys[index - 1]?.draft.length ?? 0);
        if (index === pauseAt) waits.push(await timeToRow(page, key, { source: "model", draft, patienceMs: PAUSE_MS }));
        else await page.keyboard.type(key);
        await pause(Math.max(0, (due += gapMs) - Date.now()));
      }
      await clearBox(page);
    }
    return { waits, ...billOf(api) };
  });
}
