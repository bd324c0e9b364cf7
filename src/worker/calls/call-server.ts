// The one way to a server that takes a key or may charge: admit, send, read, settle.
import * as z from "zod/mini";
import { Fault } from "../../core/calls/faults";
import { partsToBlame, without, type Body } from "../../core/calls/parts";
import type { Purpose } from "../../protocol/usage";
import { untilSetupChanges } from "../base/settings";
import { listOf, stored } from "../base/stored";
import { admit, type Applicant } from "./admission";
import { RequestFault, withoutKey } from "./errors";
import { headersFor, send } from "./http";
import { lanes, type Lane } from "./lanes";
import type { Settle } from "./spend";
import { addReceipt } from "./usage";

// A reply that trickles on for longer than this is cut off, however few its bytes. One that is being read has longer.
const LONGEST_CALL_MS = 90_000;
const LONGEST_READING_MS = 280_000;
// The browser stops a worker that makes no call to it for 30 s, whatever it is receiving.
const KEEP_AWAKE_MS = 20_000;

export interface Call<T> extends Applicant {
  key: string | null;
  body: Body;
  /** How long the reply may go without progress. */
  patienceMs: number;
  /** Ends it even after it was sent. Only a call that costs nothing has this. */
  dropped?: AbortSignal;
  onSend?: () => void;
  read: (response: Response, meter: Meter) => Promise<T>;
}

/** What the reader of a reply reports as it goes. */
export interface Meter {
  tokens: number | null;
  cost: number | null;
  progress: () => void;
}

/** The parts of a request that a server has refused, each as its address, the model and the part's name. */
const refusedParts = stored({ area: "local", name: "unknownFields", version: 1, schema: listOf(z.string()) });
/** By lane, how long the calls that were last dropped had waited with no sign of life. Typing must not hide a hung server. */
const unanswered = new Map<Lane, number>();
const running = new Map<AbortController, Promise<unknown>>();

/** `signal` cancels a call that is still waiting. One that was sent runs to its end, unless it is `dropped`. */
export async function callServer<T>(call: Call<T>, signal: AbortSignal): Promise<T> {
  const id = `${call.url} ${call.body.model} `;
  const known = (await refusedParts.get())
    .filter((entry) => entry.startsWith(id))
    .map((entry) => entry.slice(id.length));
  const blamed: string[] = [];
  // Only a request that is then taken shows that those parts were the cause.
  const read: Call<T>["read"] = async (response, meter) => {
    if (blamed.length > 0)
      await refusedParts.update((before) => [...new Set([...before, ...blamed.map((part) => id + part)])]);
    return call.read(response, meter);
  };
  for (;;) {
    const settle = await admit(call, signal);
    const stop = new AbortController();
    const result = sendAndSettle({ ...call, body: without(call.body, [...known, ...blamed]), read }, settle, stop);
    running.set(stop, result);
    try {
      return await result;
    } catch (error) {
      if (!(error instanceof Fault && error.kind === "field")) throw error;
      blamed.push(...error.detail.split(" "));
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

/** Sends an admitted call, watches its reply, and closes its books however it ends. */
async function sendAndSettle<T>(call: Call<T>, settle: Settle, stop: AbortController): Promise<T> {
  const { purpose, lane, key } = call;
  const at = Date.now();
  const setup = untilSetupChanges();
  let waitedBefore = unanswered.get(lane) ?? 0;
  const life = { isShown: false };
  const stallTimer = (): ReturnType<typeof setTimeout> =>
    setTimeout(() => stop.abort(new Fault("stalled")), call.patienceMs - waitedBefore);
  const longest = purpose === "summary" || purpose === "answer" ? LONGEST_READING_MS : LONGEST_CALL_MS;
  const deadline = setTimeout(() => stop.abort(new Fault("endless")), longest);
  const awake = setInterval(() => void chrome.runtime.getPlatformInfo(), KEEP_AWAKE_MS);
  const drop = (): void => stop.abort(new Fault("dropped"));
  if (call.dropped?.aborted) drop();
  call.dropped?.addEventListener("abort", drop);
  let stall = stallTimer();
  const meter: Meter = {
    tokens: null,
    cost: null,
    progress() {
      life.isShown = true;
      waitedBefore = 0;
      clearTimeout(stall);
      stall = stallTimer();
    },
  };
  let response: Response | undefined;
  let fault: Fault | undefined;
  try {
    call.onSend?.();
    response = await send(call.url, {
      method: "POST",
      headers: { "content-type": "application/json", ...headersFor(call.url, key) },
      body: JSON.stringify(call.body),
      signal: stop.signal,
    });
    // Other servers use the same header for limits per minute or per day.
    const announced = lane === lanes.endpoint ? 0 : Number(response.headers.get("x-ratelimit-limit"));
    if (announced >= 1 && Number.isFinite(announced)) void lane.learn(announced);
    return await call.read(response, meter);
  } catch (error) {
    fault = asFault(stop.signal.aborted ? stop.signal.reason : error, call);
    throw fault;
  } finally {
    // A request that was accepted, or that we gave up on, counts as billed.
    const billed = response !== undefined || stop.signal.aborted;
    clearTimeout(stall);
    clearTimeout(deadline);
    clearInterval(awake);
    stop.abort();
    const since = at - waitedBefore;
    unanswered.set(lane, fault?.kind === "dropped" && !life.isShown && !setup.aborted ? Date.now() - since : 0);
    if (!setup.aborted) await noteHealth(call, fault, since);
    const cost = await settle(meter.cost ?? (billed ? "unknown" : "unbilled"));
    await addReceipt({ at, purpose, tokens: meter.tokens, cost, outcome: fault?.kind ?? "ok" });
  }
}

function asFault(error: unknown, { body, key }: Call<unknown>): Fault {
  const blamed = error instanceof RequestFault ? partsToBlame(body, error.refusal) : [];
  if (blamed.length > 0) return new Fault("field", blamed.join(" "));
  return error instanceof Fault ? withoutKey(error, key) : new Fault("server");
}

async function noteHealth({ lane, purpose }: Call<unknown>, fault: Fault | undefined, since: number): Promise<void> {
  if (fault?.kind === "busy") await lane.learn(null);
  if (fault && concernsLane(fault, purpose)) await lane.failed(fault, since);
  if (!fault && purpose !== "check") await lane.succeeded();
}

function concernsLane({ kind }: Fault, purpose: Purpose): boolean {
  // A check tries a key or a model that is not in use yet.
  if (purpose === "check") return kind === "busy";
  // A server may dislike a search or a summary, and still suggest.
  if (kind === "request" || kind === "textless") return purpose === "suggest" || purpose === "embed";
  return kind !== "field" && kind !== "declined" && kind !== "dropped";
}
