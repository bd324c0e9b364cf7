// What is recorded of calls and their cost, as the worker stores it and the pages show it.
import * as z from "zod/mini";
import { FAULT_KINDS } from "../core/calls/faults";

export const Purpose = z.enum(["suggest", "check", "answer", "summary", "embed"]);
export type Purpose = z.infer<typeof Purpose>;

/** One call, without any of its text. `cost` is null where it is not known. */
export const Receipt = z.object({
  at: z.number(),
  purpose: Purpose,
  tokens: z.nullable(z.number()),
  cost: z.nullable(z.number()),
  outcome: z.enum(["ok", ...FAULT_KINDS]),
});
export type Receipt = z.infer<typeof Receipt>;

/** One local day's spend. Reservations count as spent until they are settled. */
export const DaySpend = z.object({
  dollars: z.number(),
  calls: z.number(),
  /** The worst-case cost of the last suggestion call. The limit counts as reached when another such call would not fit. */
  roomNeeded: z.optional(z.number()),
});
export type DaySpend = z.infer<typeof DaySpend>;

/** One local day's counts: drafts served from the cache, keystrokes saved, and waits for a first row in milliseconds. */
export const DayStats = z.object({ cacheHits: z.number(), saved: z.number(), waits: z.array(z.number()) });
export type DayStats = z.infer<typeof DayStats>;

export const Usage = z.object({
  /** The last 30 days, oldest first. */
  days: z.array(z.object({ day: z.string(), ...DaySpend.shape, ...DayStats.shape })),
  /** Newest first. */
  receipts: z.array(Receipt),
});
export type Usage = z.infer<typeof Usage>;

const Count = z.int().check(z.gte(0));

/** The guess's score in one language: see core/guess/score.ts. */
export const Score = z.object({ shown: Count, right: Count, deficit: Count });
