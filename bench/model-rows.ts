import { writeFile } from "node:fs/promises";
import { simulate } from "./pacing";
import { waitAndCostChart, type Point } from "./chart";
import { median, percent, printTable, quantile, seconds, verdict } from "./report";
import { tracesOf } from "./typist";

const TARGETS = { fast: { ratio: 0.45, dollars: 0.2 }, thrifty: { ratio: 0.85, dollars: 0.05 } };
const DESIGNS = ["baseline", "fast", "thrifty"] as const;
const REFERENCE_MS = 900;

export async function benchModelRows(questions: readonly string[], chartFile: string | undefined): Promise<void> {
  const traces = tracesOf(questions);
  const table = [["First token", "Design", "Median wait", "Ratio", "p90", "Calls a question", "Per 100", "429s", ""]];
  const points: Point[] = [];
  for (const firstTokenMs of [REFERENCE_MS, 300, 2000]) {
    let usual = NaN;
    for (const design of DESIGNS) {
      const { waits, calls, refused, dollars } = await simulate(traces, { design, firstTokenMs });
      const [wait, per100] = [median(waits), (100 * dollars) / traces.length];
      if (design === "baseline") usual = wait;
      const target = design !== "baseline" && firstTokenMs === REFERENCE_MS ? TARGETS[design] : null;
      points.push({ design, firstTokenMs, wait, per100 });
      table.push([
        `${firstTokenMs} ms`,
        design,
        seconds(wait),
        Number.isFinite(usual) ? (wait / usual).toFixed(2) : "",
        seconds(quantile(waits, 0.9)),
        (calls / traces.length).toFixed(1),
        `$${per100.toFixed(3)}`,
        percent(refused, calls),
        target
          ? verdict(
              `${target.ratio} and $${target.dollars}`,
              wait <= target.ratio * usual && per100 <= target.dollars && refused === 0,
            )
          : "",
      ]);
    }
  }
  printTable(`Wait for a model row at a pause (simulated API, fake clock, ${traces.length} questions)`, table);
  if (chartFile)
    await writeFile(chartFile, waitAndCostChart(points.filter(({ firstTokenMs }) => firstTokenMs === REFERENCE_MS)));

  const crowded = await simulate(traces, { design: "fast", tabs: 3, jitterMs: 120 });
  const unhurried = await simulate(traces, { design: "fast", rateLimit: 8 });
  const early = tracesOf(questions, "before the space");
  const earlyWait = median((await simulate(early, { design: "fast" })).waits);
  const earlyRatio = earlyWait / median((await simulate(early, { design: "baseline" })).waits);
  printTable("Fast, in other conditions", [
    ["Pausing before the space", `${seconds(earlyWait)}, ${earlyRatio.toFixed(2)} of the baseline`],
    [
      "Three tabs at once, 0 to 120 ms of jitter",
      `${crowded.refused} of ${crowded.calls} calls refused`,
      verdict("none", crowded.refused === 0),
    ],
    [
      "A limit of 8 requests a second",
      `${seconds(median(unhurried.waits))}, $${((100 * unhurried.dollars) / traces.length).toFixed(3)} per 100`,
    ],
  ]);
}
