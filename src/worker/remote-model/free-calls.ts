// Paces the calls to a server on this computer. They cost nothing, but the server may be slow, and handles one at a time. So each
// new call aborts ("drops") the one before it.
import pLimit from "p-limit";
import * as z from "zod/mini";
import type { Trigger } from "../../core/calls/pace";
import { listOf, stored } from "../base/stored";

const AT_ONCE_MS = 10;
const PAUSE_MS = 250;

interface FreeCall {
  drop: AbortController;
  startedAt: number;
  isOver: boolean;
}

const oneAtATime = pLimit(1);
let latest: FreeCall | undefined;
/** How long the last completed call took. The initial value is an estimate. */
let usualMs = 3000;

/**
 * A server on this computer may be a proxy for a paid one, and then reports the cost at the very end of a reply. So a model's
 * calls are cut short only after one of its replies has ended without a cost, in this browser session.
 */
const freeModels = stored({ area: "session", name: "freeModels", version: 1, schema: listOf(z.string()) });

interface NamedModel {
  url: string;
  name: string;
}

export async function mayCutShort({ url, name }: NamedModel): Promise<boolean> {
  return (await freeModels.get()).includes(`${url} ${name}`);
}

export async function noteFreeReply(model: NamedModel): Promise<void> {
  if (!(await mayCutShort(model))) await freeModels.update((known) => [...known, `${model.url} ${model.name}`]);
}

/** Ends the call under way, whose draft can no longer fit. */
export function dropFreeCall(): void {
  if (latest && !latest.isOver) latest.drop.abort();
}

/** The debounce before a call. Some servers keep working on a dropped call, so the delay is longer while that may be so. */
export function delayBeforeFreeCall(trigger: Trigger): number {
  if (trigger === "requested") return AT_ONCE_MS;
  const mayBeBusy = latest?.drop.signal.aborted && Date.now() - latest.startedAt < usualMs;
  return mayBeBusy || trigger === "held" ? PAUSE_MS : AT_ONCE_MS;
}

/** Drops the call under way, and makes `call` once that has ended. */
export async function asOnlyCall(call: (dropped: AbortSignal) => Promise<void>): Promise<void> {
  dropFreeCall();
  const own: FreeCall = { drop: new AbortController(), startedAt: Date.now(), isOver: false };
  latest = own;
  try {
    await oneAtATime(() => call(own.drop.signal));
  } finally {
    own.isOver = true;
  }
  if (!own.drop.signal.aborted) usualMs = Date.now() - own.startedAt;
}
