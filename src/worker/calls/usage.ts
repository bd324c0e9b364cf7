// The receipts of calls and the daily counts that the pages show. They hold no text of the user's.
import { DayStats, Receipt, type Usage } from "../../protocol/usage";
import { untilSetupChanges } from "../base/settings";
import { listOf, recordOf, stored } from "../base/stored";
import { NEVER, sleep } from "../base/waiting";
import { keptDays, localDay, withDay } from "./days";
import { NO_SPEND, spend } from "./spend";

const RECEIPTS_KEPT = 200;
const WAITS_KEPT_A_DAY = 50;
const STATS_DELAY_MS = 50;
const NO_STATS: DayStats = { cacheHits: 0, saved: 0, waits: [] };

const receipts = stored({ area: "local", name: "receipts", version: 1, schema: listOf(Receipt) });
const stats = stored({ area: "local", name: "stats", version: 1, schema: recordOf(DayStats) });

export async function addReceipt(receipt: Receipt): Promise<void> {
  await receipts.update((before) => [receipt, ...before].slice(0, RECEIPTS_KEPT));
}

export async function addStats({ cacheHits = 0, saved = 0, waits = [] }: Partial<DayStats>): Promise<void> {
  const day = localDay();
  const setupChanged = untilSetupChanges();
  // Writing to the disk at once would compete with drawing the rows that are being counted.
  await sleep(STATS_DELAY_MS, NEVER);
  // The change may have been "Delete all my data", after which nothing may be written.
  if (setupChanged.aborted) return;
  await stats.update((days) => {
    const before = days[day] ?? NO_STATS;
    return withDay(days, day, {
      cacheHits: before.cacheHits + cacheHits,
      saved: before.saved + saved,
      waits: [...before.waits, ...waits].slice(-WAITS_KEPT_A_DAY),
    });
  });
}

export async function readUsage(): Promise<Usage> {
  const spent = await spend.get();
  const counted = await stats.get();
  return {
    days: keptDays().map((day) => ({ day, ...(spent[day] ?? NO_SPEND), ...(counted[day] ?? NO_STATS) })),
    receipts: await receipts.get(),
  };
}

export async function keysSaved(): Promise<{ today: number; month: number }> {
  const counted = await stats.get();
  const saved = keptDays().map((day) => counted[day]?.saved ?? 0);
  return { today: saved.at(-1) ?? 0, month: saved.reduce((sum, keys) => sum + keys, 0) };
}
