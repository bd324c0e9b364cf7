// The daily limit. `whyExhausted` alone decides that it is reached: for the message, for the badge and for every call.
import * as z from "zod/mini";
import { API_ORIGIN } from "../../core/site";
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

/** The reservations of the calls under way. They count against a new call, but mostly come back, so not as the limit's end. */
const underWay = new Set<Claim>();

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

/**
 * Counts the call's worst cost as spent, in storage, before it is sent. If the worker stops, that is what stays. Null
 * if there is no room until the calls under way have been settled.
 */
export async function reserve(call: { url: string; purpose: Purpose; worstCost: number }): Promise<Settle | null> {
  const { url, purpose, worstCost } = call;
  const claim = await claimOf(url, worstCost);
  const { dailyLimit } = await settings.get();
  const day = localDay();
  const outcome: { refusal: Fault | null } = { refusal: null };
  const written = spend.update((days) => {
    const before = days[day] ?? NO_SPEND;
    // A check is the way to a cheaper model, so it needs only its own room.
    const exhausted = whyExhausted(purpose === "check" ? { ...before, roomNeeded: 0 } : before, claim, dailyLimit);
    if (exhausted) throw exhausted;
    const today = claim.isPriced && purpose === "suggest" ? { ...before, roomNeeded: claim.dollars } : before;
    if (!claim.isPriced || today.dollars + claim.dollars <= dailyLimit) {
      underWay.add(claim);
      return withDay(days, day, sum(today, claim));
    }
    // This refusal is not thrown here, since `roomNeeded` must still be stored.
    if (settledIn(today) + claim.dollars > dailyLimit)
      outcome.refusal = new Fault(purpose === "suggest" ? "limit" : "dear");
    return withDay(days, day, today);
  });
  await written.catch((error: unknown) => {
    underWay.delete(claim);
    throw error;
  });
  if (outcome.refusal) throw outcome.refusal;
  return underWay.has(claim) ? (cost) => settle(url, day, claim, cost) : null;
}

async function settle(url: string, day: string, claim: Claim, cost: Parameters<Settle>[0]): Promise<number | null> {
  const dollars = cost === "unknown" ? claim.dollars : cost === "unbilled" ? 0 : cost;
  await spend.update((days) => {
    underWay.delete(claim);
    return withDay(days, day, sum(days[day] ?? NO_SPEND, { ...NO_SPEND, dollars: dollars - claim.dollars }));
  });
  if (dollars > 0 && !(await isPriced(url))) await pricedOrigins.update((known) => [...known, new URL(url).origin]);
  return cost === "unknown" && !claim.isPriced ? null : dollars;
}

function settledIn({ dollars }: DaySpend): number {
  return [...underWay].reduce((left, claim) => left - claim.dollars, dollars);
}

/** What a call takes from the day's allowance. */
type Claim = DaySpend & { isPriced: boolean };

async function claimOf(url: string, worstCost: number): Promise<Claim> {
  if (await isPriced(url)) return { isPriced: true, dollars: worstCost, calls: 1, unpricedCalls: 0 };
  return { isPriced: false, dollars: 0, calls: 1, unpricedCalls: reachOf(url) === "loopback" ? 0 : 1 };
}

function whyExhausted(today: DaySpend, claim: Claim, limit: number): Fault | null {
  const left = limit - settledIn(today);
  if (claim.isPriced) return left <= 0 || left < (today.roomNeeded ?? 0) ? new Fault("limit") : null;
  return claim.unpricedCalls > 0 && today.unpricedCalls >= DAILY_CALL_CAP ? new Fault("cap") : null;
}

function sum(day: DaySpend, more: DaySpend): DaySpend {
  return {
    ...day,
    dollars: Math.max(0, day.dollars + more.dollars),
    calls: day.calls + more.calls,
    unpricedCalls: day.unpricedCalls + more.unpricedCalls,
  };
}
