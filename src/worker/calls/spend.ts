import * as z from "zod/mini";
import { API_ORIGIN } from "../../core/calls/addresses";
import { DAILY_CALL_CAP } from "../../core/calls/budget";
import { reachOf } from "../../core/calls/endpoint";
import { Fault } from "../../core/calls/faults";
import { DaySpend } from "../../protocol/usage";
import { localDay, withDay } from "./days";
import { settings } from "../base/settings";
import { stored } from "../base/stored";

export const NO_SPEND: DaySpend = { dollars: 0, calls: 0, unpricedCalls: 0 };

export const spend = stored("local", "spend", z.catch(z.record(z.string(), z.catch(DaySpend, NO_SPEND)), {}));
const pricedOrigins = stored("local", "pricedOrigins", z.catch(z.array(z.string()), []));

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

/** Why today's allowance has no room for a call, or null if it has. */
export async function shortfall(url: string, worstCost: number): Promise<Fault | null> {
  const claim = await claimOf(url, worstCost);
  const { dailyLimit } = await settings.get();
  return refusal((await spend.get())[localDay()] ?? NO_SPEND, claim, dailyLimit);
}

/** Counts the call's worst cost as spent, in storage, before it is sent. If the worker stops, that is what stays. */
export async function reserve(url: string, worstCost: number): Promise<Settle> {
  const claim = await claimOf(url, worstCost);
  const { dailyLimit } = await settings.get();
  const day = localDay();
  await spend.update((days) => {
    const fault = refusal(days[day] ?? NO_SPEND, claim, dailyLimit);
    if (fault) throw fault;
    return add(days, day, claim);
  });
  return async (cost) => {
    if (cost === "unknown") return claim.dollars || null;
    const dollars = cost === "unbilled" ? 0 : cost;
    await spend.update((days) => add(days, day, { ...NO_SPEND, dollars: dollars - claim.dollars }));
    if (dollars > 0 && !(await isPriced(url))) await pricedOrigins.update((known) => [...known, new URL(url).origin]);
    return dollars;
  };
}

async function claimOf(url: string, worstCost: number): Promise<DaySpend> {
  if (await isPriced(url)) return { dollars: worstCost, calls: 1, unpricedCalls: 0 };
  return { dollars: 0, calls: 1, unpricedCalls: reachOf(url) === "loopback" ? 0 : 1 };
}

function refusal(today: DaySpend, claim: DaySpend, limit: number): Fault | null {
  if (claim.dollars > 0 && today.dollars + claim.dollars > limit) return new Fault("limit");
  return claim.unpricedCalls > 0 && today.unpricedCalls >= DAILY_CALL_CAP ? new Fault("cap") : null;
}

function add(days: Record<string, DaySpend>, day: string, more: DaySpend): Record<string, DaySpend> {
  const { dollars, calls, unpricedCalls } = days[day] ?? NO_SPEND;
  return withDay(days, day, {
    dollars: Math.max(0, dollars + more.dollars),
    calls: calls + more.calls,
    unpricedCalls: unpricedCalls + more.unpricedCalls,
  });
}
