// The daily limit. `whyExhausted` alone decides that it is reached: for the message, for the badge and for every call.
import * as z from "zod/mini";
import { API_ORIGIN } from "../../core/calls/addresses";
import { DAILY_CALL_CAP } from "../../core/calls/budget";
import { reachOf } from "../../core/calls/endpoint";
import { Fault } from "../../core/calls/faults";
import { DaySpend, type Purpose } from "../../protocol/usage";
import { localDay, withDay } from "./days";
import { settings } from "../base/settings";
import { listOf, recordOf, stored } from "../base/stored";

export const NO_SPEND: DaySpend = { dollars: 0, calls: 0, unpricedCalls: 0 };

export const spend = stored({ area: "local", name: "spend", version: 1, schema: recordOf(DaySpend) });
const pricedOrigins = stored({ area: "local", name: "pricedOrigins", version: 1, schema: listOf(z.string()) });

/** Ends a reservation with the reported cost, and returns what was charged: null if the server has no prices. */
export type Settle = (cost: number | "unknown" | "unbilled") => Promise<number | null>;

export async function spentToday(): Promise<number> {
  return (await spend.get())[localDay()]?.dollars ?? 0;
}

/** Whether the server reports what its calls cost. */
export async function isPriced(url: string): Promise<boolean> {
  const { origin } = new URL(url);
  return origin === API_ORIGIN || (await pricedOrigins.get()).includes(origin);
}

/** A server on this computer costs nothing and has no rate limit, unless it turns out to pass calls on at a price. */
export async function isFree(url: string): Promise<boolean> {
  return reachOf(url) === "loopback" && !(await isPriced(url));
}

/** Why no call may go to this server today, or null if one may. */
export async function exhaustion(url: string): Promise<Fault | null> {
  const claim = await claimOf(url, 0);
  const { dailyLimit } = await settings.get();
  return whyExhausted((await spend.get())[localDay()] ?? NO_SPEND, claim, dailyLimit);
}

/** Another model's calls need another amount of room. */
export async function forgetRoomNeeded(): Promise<void> {
  const day = localDay();
  await spend.update((days) => (days[day] ? { ...days, [day]: { ...days[day], roomNeeded: 0 } } : days));
}

/** Counts the call's worst cost as spent, in storage, before it is sent. If the worker stops, that is what stays. */
export async function reserve(call: { url: string; purpose: Purpose; worstCost: number }): Promise<Settle> {
  const { url, purpose, worstCost } = call;
  const claim = await claimOf(url, worstCost);
  const { dailyLimit } = await settings.get();
  const day = localDay();
  const outcome: { refusal: Fault | null } = { refusal: null };
  await spend.update((days) => {
    const before = days[day] ?? NO_SPEND;
    const exhausted = whyExhausted(before, claim, dailyLimit);
    if (exhausted) throw exhausted;
    const fits = !claim.isPriced || before.dollars + claim.dollars <= dailyLimit;
    const today = claim.isPriced && purpose === "suggest" ? { ...before, roomNeeded: claim.dollars } : before;
    // A summary that does not fit leaves room for suggestions, so it must not be said that those have stopped.
    if (!fits) outcome.refusal = whyExhausted(today, claim, dailyLimit) ?? new Fault("dear");
    return withDay(days, day, fits ? sum(today, claim) : today);
  });
  if (outcome.refusal) throw outcome.refusal;
  return async (cost) => {
    if (cost === "unknown") return claim.dollars || null;
    const dollars = cost === "unbilled" ? 0 : cost;
    await spend.update((days) =>
      withDay(days, day, sum(days[day] ?? NO_SPEND, { ...NO_SPEND, dollars: dollars - claim.dollars })),
    );
    if (dollars > 0 && !(await isPriced(url))) await pricedOrigins.update((known) => [...known, new URL(url).origin]);
    return dollars;
  };
}

/** What a call takes from the day's allowance. */
type Claim = DaySpend & { isPriced: boolean };

async function claimOf(url: string, worstCost: number): Promise<Claim> {
  if (await isPriced(url)) return { isPriced: true, dollars: worstCost, calls: 1, unpricedCalls: 0 };
  return { isPriced: false, dollars: 0, calls: 1, unpricedCalls: reachOf(url) === "loopback" ? 0 : 1 };
}

function whyExhausted({ dollars, roomNeeded = 0, unpricedCalls }: DaySpend, claim: Claim, limit: number): Fault | null {
  if (claim.isPriced) return dollars >= limit || dollars + roomNeeded > limit ? new Fault("limit") : null;
  return claim.unpricedCalls > 0 && unpricedCalls >= DAILY_CALL_CAP ? new Fault("cap") : null;
}

function sum(day: DaySpend, more: DaySpend): DaySpend {
  return {
    ...day,
    dollars: Math.max(0, day.dollars + more.dollars),
    calls: day.calls + more.calls,
    unpricedCalls: day.unpricedCalls + more.unpricedCalls,
  };
}
