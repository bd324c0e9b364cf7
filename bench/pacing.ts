// The worker's real pipeline and the page's real reducer, on a fake clock, against the simulated API.
import "../playground/no-browser";
import { install } from "@sinonjs/fake-timers";
import { SIMULATED_KEY, Simulator } from "../playground/api/simulator";
import { pause } from "../playground/api/wire";
import { simulatedFetch } from "../playground/outside-browser";
import { API_ORIGIN } from "../src/core/site";
import type { Pace } from "../src/core/calls/pace";
import { beginsWith } from "../src/core/text/text";
import { clearCaches } from "../src/worker/calls/row-cache";
import { changeSettings, setApiKey } from "../src/worker/base/settings";
import { clearAllStored } from "../src/worker/base/stored";
import { baseline, product, type Client } from "./clients";
import { progress } from "./report";
import { seeded, type Trace } from "./typist";
import { weakModel } from "./weak-model";

export interface Setting {
  design: Pace | "baseline";
  firstTokenMs?: number;
  rateLimit?: number;
  tabs?: number;
  /** Each request takes up to this long to reach the server. */
  jitterMs?: number;
}

export interface Outcome {
  /** For each trace; Infinity where no row came during the pause. */
  waits: number[];
  calls: number;
  refused: number;
  dollars: number;
}

export async function simulate(traces: readonly Trace[], setting: Setting): Promise<Outcome> {
  const { design, firstTokenMs = 900, rateLimit = 1, tabs = 1, jitterMs = 0 } = setting;
  const api = Object.assign(new Simulator(), { firstTokenMs, rateLimit });
  const [realFetch, reach, random] = [fetch, simulatedFetch(api), seeded(7)];
  const clock = install({ now: new Date(2026, 0, 1), loopLimit: 1e6, toFake: ["Date", "setTimeout", "clearTimeout"] });
  globalThis.fetch = jitterMs ? (...request) => pause(random() * jitterMs).then(() => reach(...request)) : reach;
  await clearAllStored();
  await setApiKey(API_ORIGIN, SIMULATED_KEY);
  await changeSettings({
    agreed: true,
    historyRows: false,
    dailyLimit: 1000,
    pace: design === "thrifty" ? design : "fast",
  });

  const waits: number[] = [];
  for (let from = 0; from < traces.length; from += tabs) {
    progress(`${design}, first token after ${firstTokenMs} ms`, from, traces.length);
    const together = traces.slice(from, from + tabs);
    api.complete = weakModel(together.map(({ question }) => question));
    const typing = Promise.all(together.map((trace) => type(trace, design === "baseline" ? baseline : product)));
    await clock.runAllAsync();
    waits.push(...(await typing));
    // No question profits from the one before it.
    await clearCaches();
    await clock.tickAsync(5000);
  }
  clock.uninstall();
  globalThis.fetch = realFetch;
  return { waits, ...billOf(api) };
}

export function billOf(api: Simulator): Omit<Outcome, "waits"> {
  const calls = api.on("agent");
  const refused = calls.filter(({ status }) => status === 429).length;
  return { calls: calls.length, refused, dollars: calls.reduce((sum, { cost }) => sum + cost, 0) };
}

/** Types the whole question, and returns the wait from its pause to the first row that begins with the draft. */
async function type({ keys, pauseAt }: Trace, client: Client): Promise<number> {
  let wait = Infinity;
  let paused: { draft: string; at: number } | null = null;
  const edit = client((rows) => {
    const now = paused;
    if (now && rows.some((row) => beginsWith(row, now.draft))) wait = Math.min(wait, Date.now() - now.at);
  });
  for (const [index, { draft, gapMs }] of keys.entries()) {
    paused = index === pauseAt ? { draft, at: Date.now() } : null;
    edit(draft);
    await pause(gapMs);
  }
  paused = null;
  edit("");
  return wait;
}
