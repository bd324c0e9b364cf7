// Keeps the day's spend under its limit, by reservation: a call's worst cost counts as spent before it is sent, and is
// settled at what it cost afterwards. Calls to a free server are only counted.
import pLimit from "p-limit";
import * as z from "zod/mini";
import { isNearLimit, knownPrice } from "../../core/calls/budget";
import { reachOf } from "../../core/calls/endpoint";
import { Fault } from "../../core/calls/faults";
import { DaySpend, type Purpose } from "../../protocol/usage";
import { settings } from "../base/settings";
import { listOf, recordOf, stored } from "../base/stored";
import { localDay, withDay } from "./days";

export const NO_SPEND: DaySpend = { dollars: 0, calls: 0 };

export const spend = stored({ area: "local", name: "spend", version: 1, schema: recordOf(DaySpend) });
/** The servers on this computer or its network that have reported a cost. */
const pricedOrigins = stored({ area: "local", name: "pricedOrigins", version: 1, schema: listOf(z.string()) });

/** The dollars reserved for calls in flight. Most of that is released again, so it never counts as reaching the daily limit. */
const reservations = new Set<{ dollars: number }>();
/** A lock, so that two calls cannot both reserve the last of the day's budget. */
const oneAtATime = pLimit(1);

/** What a call may cost. */
export interface CostEstimate {
  purpose: Purpose;
  url: string;
  worstCost: number;
  /** The price is published, so one large bill does not raise the estimate for the next call. */
  isPriceCertain?: boolean;
}

/** Ends a reservation, and returns what was charged: the cost that the server has `reported`, or else the `estimated` one. */
export type Settle = (cost: { reported?: number; estimated: number }) => Promise<number>;

/** Whether calls count against the limit: always on the internet, and on a local or LAN server once it has reported a cost. */
export async function isCharged(url: string): Promise<boolean> {
  return reachOf(url) === "public" || (await pricedOrigins.get()).includes(new URL(url).origin);
}

export async function spentToday(): Promise<number> {
  return (await spendOn(localDay())).dollars;
}

/** The fault to report if the daily limit has no room for another suggestion call like the last one, or else null. */
export async function limitFault(): Promise<Fault | null> {
  const { roomNeeded = 0, dollars } = await spendOn(localDay());
  const { model, dailyLimit } = await settings.get();
  const left = await dollarsLeft();
  if (left <= 0) return new Fault("limit");
  if (left >= roomNeeded) return null;
  if (!knownPrice(model)) return new Fault("assumedPrice");
  return new Fault(isNearLimit(dollars, dailyLimit) ? "limit" : "expensive");
}

/** Clears the cost estimate for the next call, which does not hold for another model or price. */
export async function forgetRoomNeeded(): Promise<void> {
  await change(localDay(), () => ({ roomNeeded: 0 }));
}

/**
 * Stores the call's worst-case cost as spent before it is sent, so that it stays counted if the worker stops. Returns null if
 * there is no room until the calls in flight have been settled.
 */
export function reserve(call: CostEstimate): Promise<Settle | null> {
  const { url, purpose } = call;
  const isSuggestion = purpose === "suggest";
  return oneAtATime(async () => {
    const day = localDay();
    const isPaid = await isCharged(url);
    const worstCost = isPaid ? call.worstCost : 0;
    if (isPaid) {
      // A test of a model may run after the limit is reached, if its own cost fits, so that the user can switch to a cheaper one.
      const reached = purpose !== "check" && (await limitFault());
      if (reached) throw reached;
      if (isSuggestion) await change(day, () => ({ roomNeeded: worstCost }));
      if (worstCost > (await dollarsLeft())) throw (await limitFault()) ?? new Fault("expensive");
      if (worstCost > (await dollarsLeft()) - reservedDollars()) return null;
    }
    const reservation = { dollars: worstCost };
    reservations.add(reservation);
    try {
      await change(day, ({ dollars, calls }) => ({ dollars: dollars + worstCost, calls: calls + 1 }));
    } catch (error) {
      reservations.delete(reservation);
      throw error;
    }

    return async ({ reported, estimated }) => {
      const cost = reported ?? (isPaid ? estimated : 0);
      await change(day, ({ dollars, roomNeeded = 0 }) => {
        reservations.delete(reservation);
        // If a call cost more than the model's price predicted, expect the next one to cost as much.
        const nextCost = isSuggestion && !call.isPriceCertain ? cost : 0;
        return { dollars: Math.max(0, dollars - worstCost + cost), roomNeeded: Math.max(roomNeeded, nextCost) };
      });
      if (cost > 0 && !(await isCharged(url))) await pricedOrigins.update((known) => [...known, new URL(url).origin]);
      return cost;
    };
  });
}

/** What is left of the daily limit, not counting the reservations of calls in flight. */
async function dollarsLeft(): Promise<number> {
  const { dailyLimit } = await settings.get();
  return dailyLimit - (await spentToday()) + reservedDollars();
}

function reservedDollars(): number {
  return [...reservations].reduce((sum, { dollars }) => sum + dollars, 0);
}

async function spendOn(day: string): Promise<DaySpend> {
  return (await spend.get())[day] ?? NO_SPEND;
}

async function change(day: string, changes: (before: DaySpend) => Partial<DaySpend>): Promise<void> {
  await spend.update((days) => {
    const before = days[day] ?? NO_SPEND;
    return withDay(days, day, { ...before, ...changes(before) });
  });
}
