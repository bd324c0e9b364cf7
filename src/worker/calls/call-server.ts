// Every call to a server that takes an API key or may charge goes through here: admit it, send it, read it, settle its cost.
import { costOf, type Price } from "../../core/calls/budget";
import { Fault } from "../../core/calls/faults";
import { partsToBlame, withoutParts, type Body } from "../../core/calls/parts";
import { untilSetupChanges } from "../base/settings";
import { admit, type PendingCall } from "./admission";
import { RequestFault, withoutApiKey } from "./errors";
import { headersFor, send } from "./http";
import { lanes, type Lane } from "./lanes";
import type { ReportedUsage } from "./lenient";
import { addRefusedParts, refusedParts } from "./refused-parts";
import type { Settle } from "./spend";
import { addReceipt } from "./usage";
import { startWatchdog } from "./watchdog";

// A reply that trickles on for longer than this is cut off, however few its bytes.
const LONGEST_CALL_MS = 90_000;
// A summary or an answer may take longer, since the user reads it as it streams in.
const LONGEST_SONAR_REPLY_MS = 280_000;

export interface Call<T> extends PendingCall {
  key: string | null;
  body: Body;
  /** The price of tokens, for estimating the cost if the reply does not report it. */
  price: Price;
  /** How long the reply may go without progress. */
  stallTimeoutMs: number;
  /** Aborts the call even after it was sent. Only free calls have this. */
  dropped?: AbortSignal;
  onSend?: () => void;
  read: (response: Response, meter: Meter) => Promise<T>;
}

/** The reader of a reply reports usage and progress through this. */
export interface Meter {
  usage: ReportedUsage;
  progress: () => void;
}

/**
 * For each lane, how long its server has been silent across consecutive dropped calls. Each keystroke may drop a call, so without
 * this sum steady typing would hide a hung server from the watchdog.
 */
const silentMs = new Map<Lane, number>();
/** The calls in flight, by the controller that aborts each. */
const running = new Map<AbortController, Promise<unknown>>();

/**
 * Makes a call, and repeats it without any optional part that the server refuses. `signal` cancels a call that is still
 * waiting. One that was sent runs to its end, unless it is `dropped`.
 */
export async function callServer<T>(call: Call<T>, signal: AbortSignal): Promise<T> {
  const refused = await refusedParts(call.url, call.body.model);
  const suspected: string[] = [];
  const read: Call<T>["read"] = async (response, meter) => {
    // Only a request that the server accepts without the suspected parts shows that they were the cause.
    if (suspected.length > 0) await addRefusedParts(call.url, call.body.model, suspected);
    return call.read(response, meter);
  };
  for (;;) {
    const settle = await admit(call, signal);
    const stop = new AbortController();
    const body = withoutParts(call.body, [...refused, ...suspected]);
    const result = sendAndSettle({ ...call, body, read }, settle, stop);
    running.set(stop, result);
    try {
      return await result;
    } catch (error) {
      if (!(error instanceof Fault && error.kind === "field")) throw error;
      suspected.push(...error.detail.split(" "));
    } finally {
      running.delete(stop);
    }
  }
}

/** Aborts every call in flight, and resolves when each has its cost settled and its receipt written. */
export async function stopAllCalls(): Promise<void> {
  for (const stop of running.keys()) stop.abort(new Fault("cut"));
  await Promise.allSettled(running.values());
}

/** Sends an admitted call and reads its reply. However that ends, it updates the circuit breaker, the spend and the receipts. */
async function sendAndSettle<T>(call: Call<T>, settle: Settle, stop: AbortController): Promise<T> {
  const { purpose, lane, stallTimeoutMs } = call;
  const sentAt = Date.now();
  const setupChanged = untilSetupChanges();
  const silentBeforeMs = silentMs.get(lane) ?? 0;
  const longestMs = purpose === "summary" || purpose === "answer" ? LONGEST_SONAR_REPLY_MS : LONGEST_CALL_MS;
  const watchdog = startWatchdog({ stallTimeoutMs, silentBeforeMs, longestMs }, (timeout) => stop.abort(timeout));
  const meter: Meter = { usage: {}, progress: watchdog.feed };
  stopWhenDropped(call, stop);

  let response: Response | undefined;
  let fault: Fault | undefined;
  try {
    call.onSend?.();
    response = await post(call, stop.signal);
    learnRateLimit(lane, response);
    return await call.read(response, meter);
  } catch (error) {
    fault = asFault(stop.signal.aborted ? stop.signal.reason : error, call);
    throw fault;
  } finally {
    // A request that was accepted, or that we gave up on, counts as billed.
    const isBilled = response !== undefined || stop.signal.aborted;
    watchdog.end();
    stop.abort();

    // If the settings or an API key changed meanwhile, this call's outcome says nothing about the current server.
    const isCurrent = !setupChanged.aborted;
    const waitingSince = watchdog.wasFed() ? sentAt : sentAt - silentBeforeMs;
    const isStillSilent = isCurrent && fault?.kind === "dropped" && !watchdog.wasFed();
    silentMs.set(lane, isStillSilent ? Date.now() - waitingSince : 0);
    if (isCurrent) await updateBreaker(call, fault, waitingSince);

    const cost = await settle({ reported: meter.usage.cost, estimated: isBilled ? estimate(call, meter.usage) : 0 });
    await addReceipt({ at: sentAt, purpose, tokens: meter.usage.tokens ?? null, cost, outcome: fault?.kind ?? "ok" });
  }
}

/** What a call's tokens cost. If the reply has no token count, the worst case is assumed. */
function estimate({ price, worstCost }: Call<unknown>, { tokens, inputTokens = 0 }: ReportedUsage): number {
  return tokens ? costOf(price, inputTokens, Math.max(0, tokens - inputTokens)) : worstCost;
}

function stopWhenDropped({ dropped }: Call<unknown>, stop: AbortController): void {
  const drop = (): void => stop.abort(new Fault("dropped"));
  if (dropped?.aborted) drop();
  dropped?.addEventListener("abort", drop);
}

function post({ url, key, body }: Call<unknown>, signal: AbortSignal): Promise<Response> {
  const headers = { "content-type": "application/json", ...headersFor(url, key) };
  return send(url, { method: "POST", headers, body: JSON.stringify(body), signal });
}

function learnRateLimit(lane: Lane, { headers }: Response): void {
  // Only Perplexity's limit is per second. Other servers use the same header for limits per minute or per day.
  if (lane === lanes.endpoint) return;
  const perSecond = Number(headers.get("x-ratelimit-limit"));
  if (perSecond >= 1 && Number.isFinite(perSecond)) void lane.learn(perSecond);
}

function asFault(error: unknown, { body, key }: Call<unknown>): Fault {
  const blamed = error instanceof RequestFault ? partsToBlame(body, error.refusal) : [];
  if (blamed.length > 0) return new Fault("field", blamed.join(" "));
  return error instanceof Fault ? withoutApiKey(error, key) : new Fault("server");
}

async function updateBreaker(call: Call<unknown>, fault: Fault | undefined, since: number): Promise<void> {
  const { lane, purpose } = call;
  if (fault?.kind === "busy") await lane.learn(null);
  if (fault && concernsLane(fault, call)) await lane.failed(fault, since);
  if (!fault && purpose !== "check") await lane.succeeded();
}

/** Whether a fault should pause the lane's other calls too. */
function concernsLane({ kind }: Fault, { lane, purpose, isTrial }: Call<unknown>): boolean {
  // A trial shares only Perplexity's rate limit with the calls of the model in use.
  if (isTrial) return kind === "busy" && lane !== lanes.endpoint;
  // A server that rejects a web search or a summary may still serve suggestions.
  if (kind === "request" || kind === "textless") return purpose !== "answer" && purpose !== "summary";
  return kind !== "field" && kind !== "declined" && kind !== "dropped";
}
