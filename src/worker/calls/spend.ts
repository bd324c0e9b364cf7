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

/** The dollars that are set aside for the calls under way. They mostly come back, so they never end the day. */
const reservations = new Set<{ dollars: number }>();
/** Two calls must not both take the last of the day's room. */
const oneAtATime = pLimit(1);

/** What a call may cost. */
export interface CostEstimate {
  purpose: Purpose;
  url: string;
  worstCost: number;
  /** The price is published, so one large bill says nothing of the next. */
  isPriceCertain?: boolean;
}

/** Ends a reservation, and returns what was charged: the cost that the server has `reported`, or else the `estimated` one. */
export type Settle = (cost: { reported?: number; estimated: number }) => Promise<number>;

/** Every server on the internet is charged for. One on this computer or its network is, once it has reported a cost. */
export async function isCharged(url: string): Promise<boolean> {
  return reachOf(url) === "public" || (await pricedOrigins.get()).includes(new URL(url).origin);
}

export async function spentToday(): Promise<number> {
  return (await spendOn(localDay())).dollars;
}

/** Why the limit has no room for another call like the last one for suggestions, or null if it has. */
export async function limitFault(): Promise<Fault | null> {
  const { roomNeeded = 0, dollars } = await spendOn(localDay());
  const { model, dailyLimit } = await settings.get();
  const left = await dollarsLeft();
  if (left <= 0) return new Fault("limit");
  if (left >= roomNeeded) return null;
  if (!knownPrice(model)) return new Fault("assumedPrice");
  return new Fault(isNearLimit(dollars, dailyLimit) ? "limit" : "expensive");
}

/** Another model, or another price, needs another amount of room. */
export async function forgetRoomNeeded(): Promise<void> {
  await change(localDay(), () => ({ roomNeeded: 0 }));
}

/**
 * Counts the call's worst cost as spent, in storage, before it is sent. If the worker stops, that is what stays. Null
 * if there is no room until the calls under way have been settled.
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
        // A model that has proved more expensive than its price will do so again.
        const nextCost = isSuggestion && !call.isPriceCertain ? cost : 0;
        return { dollars: Math.max(0, dollars - worstCost + cost), roomNeeded: Math.max(roomNeeded, nextCost) };
      });
      if (cost > 0 && !(await isCharged(url))) await pricedOrigins.update((known) => [...known, new URL(url).origin]);
      return cost;
    };
  });
}

/** What is left of the limit once the calls under way have given back their reservations. */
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
