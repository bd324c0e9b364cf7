// The pace for a server on this computer. Its calls cost nothing, but it may be slow, and takes one at a time. So each
// new call drops the one before it.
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
/** How long the last call that ran to its end took. It begins as a guess. */
let usualMs = 3000;

/**
 * A server on this computer may pass calls on to a paid one, and then reports the cost at the very end of a reply. So no
 * call is cut short until one of that model's replies has ended without a cost, since the browser started.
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

/** Some servers keep working on a dropped call. Until it would have ended, only a pause in typing brings the next. */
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
