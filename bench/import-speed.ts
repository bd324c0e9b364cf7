// How a large Perplexity export imports in Chromium.
import { createWriteStream } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { finished } from "node:stream/promises";
import { strToU8, Zip, ZipDeflate } from "fflate";
import { pause } from "../playground/api/wire";
import type { Turn } from "../playground/conversation";
import { importFile } from "./history-rows";
import { megabytes, ms, printTable, seconds, verdict } from "./report";
import { inChromium, usageMeter } from "./session";

const ENTRIES = 2;
const ANSWER_LENGTH = 10_000;

export async function benchImport(turns: readonly Turn[]): Promise<void> {
  const folder = await mkdtemp(join(tmpdir(), "export-"));
  const runs = [];
  for (const threads of [5000, 50_000]) {
    const path = join(folder, "export.zip");
    await writeExport(path, threads, turns);
    runs.push(await measure(path));
  }
  await rm(folder, { recursive: true });
  const [small, large] = runs;
  if (!small || !large) return;
  printTable("A Perplexity zip (Chromium)", [
    ["", "5,000 threads, 100 MB", "50,000 threads, 1 GB"],
    [
      "Time",
      ...runs.map(({ importMs }) => seconds(importMs)),
      verdict("10 s, and 100 s", small.importMs <= 10_000 && large.importMs <= 100_000),
    ],
    [
      "The page's longest task",
      ...runs.map(({ frozenMs }) => ms(frozenMs)),
      verdict("200 ms", Math.max(small.frozenMs, large.frozenMs) < 200),
    ],
    [
      "Peak memory of the extension's process",
      ...runs.map(({ peak }) => megabytes(peak)),
      verdict("500 MB", large.peak < 500e6),
    ],
  ]);
}

function measure(path: string): Promise<{ importMs: number; frozenMs: number; peak: number }> {
  return inChromium({}, async ({ control }) => {
    const usage = await usageMeter(control);
    const importing = importFile(control, path);
    let peak = 0;
    while (!(await Promise.race([importing, pause(300)]))) peak = Math.max(peak, (await usage()).memory);
    return { ...(await importing), peak };
  });
}

async function writeExport(path: string, threads: number, turns: readonly Turn[]): Promise<void> {
  const answers = "".padEnd(50 * ANSWER_LENGTH, turns.map(({ answer }) => answer).join("\n"));
  const out = createWriteStream(path);
  const zip = new Zip((_, chunk, isLast) => (isLast ? out.end(chunk) : out.write(chunk)));
  const file = new ZipDeflate("conversations.json", { level: 1 });
  zip.add(file);
  for (let thread = 0; thread < threads; thread++) {
    const entries = Array.from({ length: ENTRIES }, (_, entry) => {
      const [number, from] = [thread * ENTRIES + entry, ((thread * ENTRIES + entry) % 49) * ANSWER_LENGTH];
      const query = `${turns[number % turns.length]?.question.slice(0, 300) ?? ""} (${number})`;
      return {
        entry_uuid: crypto.randomUUID(),
        query,
        answer: answers.slice(from, from + ANSWER_LENGTH),
        created_at: "2026-03-01T10:00:00.000000Z",
      };
    });
    file.push(
      strToU8(
        (thread === 0 ? '{"conversations":[' : ",") + JSON.stringify({ context_uuid: crypto.randomUUID(), entries }),
      ),
    );
  }
  file.push(strToU8("]}"), true);
  zip.end();
  await finished(out);
}
