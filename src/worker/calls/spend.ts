// Keeps the day's spend under its limit, by reservation: a call's worst cost counts as spent before it is sent, and is
// settled at the real cost afterwards. The message, the badge and every call all ask `whyExhausted`.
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

/** What a call takes from the day's allowance. */
type Claim = DaySpend & { isPriced: boolean };

/** Whether a claim fits under the limit: now, perhaps once the calls under way are settled, or not even then. */
type Room = "enough" | "held" | "none";

/** The reservations of the calls under way. They can make a new call wait, but mostly come back, so they never end the day. */
const underWay = new Set<Claim>();

/** What a call cost, in dollars. `unknown` is a call that was probably billed, with no cost reported. */
type Cost = number | "unknown" | "unbilled";

/** Ends a reservation with the reported cost, and returns what was charged: null if the server has no prices. */
export type Settle = (cost: Cost) => Promise<number | null>;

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
  // The room is judged inside the update, so that two calls cannot both take the last of it.
  const found: { room?: Room } = {};
  try {
    await spend.update((days) => {
      const before = days[day] ?? NO_SPEND;
      // A check is the way to a cheaper model, so it needs only its own room.
      const exhausted = whyExhausted(purpose === "check" ? { ...before, roomNeeded: 0 } : before, claim, dailyLimit);
      if (exhausted) throw exhausted;
      // `roomNeeded` is stored even for a call that finds no room, so that call is refused only after the update.
      const today = claim.isPriced && purpose === "suggest" ? { ...before, roomNeeded: claim.dollars } : before;
      found.room = roomFor(claim, today, dailyLimit);
      if (found.room !== "enough") return withDay(days, day, today);
      underWay.add(claim);
      return withDay(days, day, sum(today, claim));
    });
  } catch (error) {
    underWay.delete(claim);
    throw error;
  }
  if (found.room === "none") throw new Fault(purpose === "suggest" ? "limit" : "dear");
  if (found.room === "held") return null;
  return (cost) => settle(url, day, claim, cost);
}

function roomFor(claim: Claim, today: DaySpend, limit: number): Room {
  if (!claim.isPriced || today.dollars + claim.dollars <= limit) return "enough";
  return settledDollars(today) + claim.dollars > limit ? "none" : "held";
}

async function settle(url: string, day: string, claim: Claim, cost: Cost): Promise<number | null> {
  const dollars = dollarsCharged(cost, claim);
  const correction = { ...NO_SPEND, dollars: dollars - claim.dollars };
  await spend.update((days) => {
    underWay.delete(claim);
    return withDay(days, day, sum(days[day] ?? NO_SPEND, correction));
  });
  if (dollars > 0 && !(await isPriced(url))) await pricedOrigins.update((known) => [...known, new URL(url).origin]);
  return cost === "unknown" && !claim.isPriced ? null : dollars;
}

function dollarsCharged(cost: Cost, claim: Claim): number {
  if (cost === "unknown") return claim.dollars;
  if (cost === "unbilled") return 0;
  return cost;
}

/** The day's spend without the reservations of the calls under way. */
function settledDollars({ dollars }: DaySpend): number {
  return [...underWay].reduce((left, claim) => left - claim.dollars, dollars);
}

async function claimOf(url: string, worstCost: number): Promise<Claim> {
  if (await isPriced(url)) return { isPriced: true, dollars: worstCost, calls: 1, unpricedCalls: 0 };
  return { isPriced: false, dollars: 0, calls: 1, unpricedCalls: reachOf(url) === "loopback" ? 0 : 1 };
}

function whyExhausted(today: DaySpend, claim: Claim, limit: number): Fault | null {
  if (claim.isPriced) {
    const left = limit - settledDollars(today);
    return left <= 0 || left < (today.roomNeeded ?? 0) ? new Fault("limit") : null;
  }
  const isOverCap = claim.unpricedCalls > 0 && today.unpricedCalls >= DAILY_CALL_CAP;
  return isOverCap ? new Fault("cap") : null;
}

function sum(day: DaySpend, more: DaySpend): DaySpend {
  return {
    ...day,
    dollars: Math.max(0, day.dollars + more.dollars),
    calls: day.calls + more.calls,
    unpricedCalls: day.unpricedCalls + more.unpricedCalls,
  };
}
