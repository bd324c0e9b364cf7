import * as z from "zod/mini";
import { Fault, isLasting } from "../../core/calls/faults";
import { sleep } from "../base/waiting";
import { settings } from "../base/settings";
import { reserve, type Settle } from "./spend";
import { stored } from "../base/stored";
import { exchange, type Call } from "./exchange";

// Someone who has clicked will wait this long for a busy server, and is told otherwise.
const CLICK_PATIENCE_MS = 10_000;

const unknownFields = stored("local", "unknownFields", z.catch(z.array(z.string()), []));
const running = new Map<AbortController, Promise<unknown>>();

/**
 * The one way to a server that takes a key or may charge: consent, health, rate limit, budget, receipt. `signal`
 * cancels a call that is still waiting. One that was sent is paid for, so it runs to its end.
 */
export async function paidCall<T>(call: Call<T>, signal: AbortSignal): Promise<T> {
  for (;;) {
    const unknown = await unknownFields.get();
    const fields = Object.entries(call.body).filter(([field]) => !unknown.includes(fieldId(call, field)));
    const body = { model: call.body.model, ...Object.fromEntries(fields) };
    const settle = await admit(call, signal);
    const stop = new AbortController();
    const result = exchange({ ...call, body }, settle, stop);
    running.set(stop, result);
    try {
      return await result;
    } catch (error) {
      if (!(error instanceof Fault && error.kind === "field")) throw error;
      await unknownFields.update((before) => [...before, fieldId(call, error.detail)]);
    } finally {
      running.delete(stop);
    }
  }
}

/** Cuts off every call under way, and resolves when their books are closed. */
export async function stopAllCalls(): Promise<void> {
  for (const stop of running.keys()) stop.abort(new Fault("cut"));
  await Promise.allSettled(running.values());
}

function fieldId({ url, body }: Call<unknown>, field: string): string {
  return `${url} ${body.model} ${field}`;
}

async function admit(call: Call<unknown>, signal: AbortSignal): Promise<Settle> {
  for (;;) {
    const pause = await pauseBefore(call);
    if (pause > 0) await sleep(pause, signal);
    const settle = await call.lane.turn(signal, async () => {
      if (!(await settings.get()).agreed) throw new Fault("consent");
      // Another call may have failed while this one stood in the queue.
      return (await pauseBefore(call)) > 0 ? null : reserve(call.url, call.worstCost);
    });
    if (settle) return settle;
  }
}

/** How long the lane's last fault makes this call wait. Throws that fault if waiting would not help. */
async function pauseBefore({ lane, purpose }: Call<unknown>): Promise<number> {
  const trouble = await lane.trouble();
  if (!trouble || trouble.waitMs === 0) return 0;
  const { kind, detail } = trouble.problem;
  const isClick = purpose === "check" || purpose === "summary";
  if (isClick && kind !== "busy") return 0;
  if (isClick ? trouble.waitMs > CLICK_PATIENCE_MS : isLasting(kind)) throw new Fault(kind, detail);
  return trouble.waitMs;
}
