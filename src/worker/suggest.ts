// Runs the sources on a draft. This is the one place that decides whether a draft may leave the device.
import { isRetryable, type Problem } from "../core/calls/faults";
import { judge, whyWithheld } from "../core/guard/guard";
import { emptyOffer, type Offer } from "../core/list/list";
import { merge, type Row } from "../core/list/rows";
import { isCompletable, lineOf } from "../core/text/text";
import { settings, untilSetupChanges } from "./base/settings";
import type { Draft, Offered, SourceStatus, Source } from "./base/source";
import { faultOf, sleep } from "./base/waiting";
import { whyEmpty } from "./empty-reason";
import { deviceSource } from "./follow-ups/source";
import { recallOnDevice, recallThroughPerplexity } from "./history/recall/source";
import { historySource } from "./history/source";
import { savedSource } from "./prompts/source";
import { publicSource } from "./public/source";
import { guardContextOf, queriesFor, type Queries } from "./query";
import { modelSource } from "./remote-model/source";
import { termSource } from "./terms/source";

// Sources are started in this order, so a fallback must come after the sources that it stands in for.
const SOURCES: readonly Source[] = [
  savedSource,
  historySource,
  publicSource,
  modelSource,
  recallOnDevice,
  recallThroughPerplexity,
  deviceSource,
  termSource,
];
// A source that has given no row by then is probably down, and retrying. Its rows are still added if they come.
const STAND_IN_WAIT_MS = 3000;
// A source that keeps retrying may meet a problem long before it gives up.
const STATUS_EVERY_MS = 250;

/**
 * Runs every source on a draft, and sends the merged rows each time that they change. The ask box and the address bar
 * both come through here. Resolves when no source expects more.
 */
export async function suggest(draft: Draft, send: (offer: Offer) => void, until: AbortSignal): Promise<void> {
  const signal = AbortSignal.any([until, untilSetupChanges()]);
  const line = lineOf(draft.text);
  const current = await settings.get();
  const isAtArrow = draft.trigger === "requested";
  // The site can see that rows show, and in a private window it must learn nothing of who is there.
  if (!current.enabled || draft.privacy === "private-window" || (!line && !isAtArrow)) return;

  const context = await guardContextOf(draft, "typing");
  const isSendable = judge(draft.text, context) === "go";
  const wanted = SOURCES.filter((source) => source.isOn(current));
  const sources = wanted
    .filter(({ remote }) => isSendable || !remote)
    .filter(({ personal }) => draft.privacy === "none" || !personal)
    .filter(
      ({ runsOnShortLine, rowsInEmptyBox }) => isCompletable(line) || runsOnShortLine || (!line && rowsInEmptyBox),
    );

  const withheld = isAtArrow && wanted.some(({ remote }) => remote) ? whyWithheld(draft.text, context) : null;
  const offer = liveOffer({ ...emptyOffer(line), withheld }, send, signal);
  await runAll(sources, await queriesFor(draft, context, () => offer.now().rows), offer, signal);
  if (isAtArrow && offer.now().rows.length === 0) offer.update({ emptyReason: await whyEmpty(draft, line, current) });
  // Even with no source to run, the page must hear that nothing is awaited.
  offer.flush();
}

interface LiveOffer {
  now: () => Offer;
  update: (change: Partial<Offer>) => void;
  flush: () => void;
}

/** An offer that is sent whenever it changes. The page redraws each time, so the changes of one task are batched. */
function liveOffer(first: Offer, send: (offer: Offer) => void, signal: AbortSignal): LiveOffer {
  let offer = first;
  let sent = "";
  function flush(): void {
    const json = JSON.stringify(offer);
    if (json !== sent && !signal.aborted) send(offer);
    sent = json;
  }
  function update(change: Partial<Offer>): void {
    offer = { ...offer, ...change };
    setTimeout(flush);
  }
  return { now: () => offer, update, flush };
}

async function runAll(
  sources: readonly Source[],
  queries: Queries,
  offer: LiveOffer,
  signal: AbortSignal,
): Promise<void> {
  const { line } = queries.local;
  const statuses = await statusesOf(sources, queries);
  const awaited = new Set(sources.filter((_, index) => statuses[index]?.awaited));
  const keepRoom = awaited.size > 0;
  offer.update({ keepRoom, waiting: keepRoom, problem: problemIn(statuses) });
  const runs = new Map<Source, Promise<void>>();
  /** A fault that a source has thrown, and that its status may not know of. */
  let thrown: Problem | null = null;

  async function updateProblem(): Promise<void> {
    offer.update({ problem: problemIn(await statusesOf(sources, queries)) ?? thrown });
  }

  async function run(source: Source): Promise<void> {
    const add = (rows: readonly Offered[]): void =>
      offer.update({ rows: merge(offer.now().rows, rowsOf(source, rows, line), line, keepRoom) });
    const query = source.remote ? queries.remote : queries.local;
    const fault = (await isNeeded(source, runs, offer, signal)) ? await faultOf(source.run(query, add, signal)) : null;
    awaited.delete(source);
    if (fault && !isRetryable(fault.kind)) thrown = fault.problem;
    offer.update({ waiting: awaited.size > 0 });
    if ((source.remote || thrown) && !signal.aborted) await updateProblem();
  }

  for (const source of sources) runs.set(source, run(source));
  const timer = setInterval(() => void updateProblem(), STATUS_EVERY_MS);
  await Promise.all(runs.values()).finally(() => clearInterval(timer));
}

/** A fallback source is needed if the sources that it stands in for, among the `runs` so far, give no rows or are slow to. */
async function isNeeded(
  { isFallbackFor }: Source,
  runs: ReadonlyMap<Source, Promise<void>>,
  offer: LiveOffer,
  signal: AbortSignal,
): Promise<boolean> {
  const { line } = offer.now();
  const preferred = [...runs].filter(([source]) => isFallbackFor?.(source.rows, line)).map(([, running]) => running);
  if (preferred.length === 0) return true;
  const ended = new AbortController();
  void Promise.allSettled(preferred).then(() => ended.abort());
  await faultOf(sleep(STAND_IN_WAIT_MS, AbortSignal.any([signal, ended.signal])));
  return !signal.aborted && !offer.now().rows.some(({ kind }) => isFallbackFor?.(kind, line));
}

function rowsOf(source: Source, offered: readonly Offered[], line: string): Row[] {
  const kind = line ? source.rows : (source.rowsInEmptyBox ?? source.rows);
  return offered.map((row) => (typeof row === "string" ? { text: row, kind } : { ...row, kind }));
}

function statusesOf(sources: readonly Source[], { local, remote }: Queries): Promise<(SourceStatus | undefined)[]> {
  return Promise.all(sources.map(async (source) => source.status?.(source.remote ? remote : local)));
}

function problemIn(statuses: readonly (SourceStatus | undefined)[]): Problem | null {
  return statuses.find((status) => status?.problem)?.problem ?? null;
}
