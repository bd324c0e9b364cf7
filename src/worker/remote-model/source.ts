// Rows from the remote model. Cached rows are offered at once. A call is debounced, and is made only if neither the cache nor a
// call in flight can serve the line.
import { isNearLimit } from "../../core/calls/budget";
import { Fault } from "../../core/calls/faults";
import { delayBeforeCall, hasEnoughRows, probablyCovers, rowsToAsk, type Pace } from "../../core/calls/pace";
import { roomFor } from "../../core/list/rows";
import { rankTerms, termsToSend } from "../../core/terms/listing";
import { threadContextOf, type Settings } from "../../protocol/settings";
import type { Query, Source } from "../base/source";
import { sleep, withRetries } from "../base/waiting";
import { modelRowCache, type Known } from "../calls/row-cache";
import { isCharged, spentToday } from "../calls/spend";
import { addStats } from "../calls/usage";
import { askForRows, MODEL_ROWS } from "./ask-for-rows";
import { modelFor, type RemoteModel } from "./ask-model";
import { asOnlyCall, delayBeforeFreeCall, dropFreeCall } from "./free-calls";
import { modelState } from "./state";

const MAX_PAST_QUESTIONS = 5;
// How often a draft polls a call in flight that will probably serve it.
const COVER_CHECK_MS = 50;

export const modelSource: Source = {
  rows: MODEL_ROWS,
  remote: true,
  isOn: (settings) => settings.modelRows,
  async status() {
    const { status, problem } = await modelState();
    return { awaited: status === "in-use", problem: status === "in-use" ? null : problem };
  },
  async run(query, offer, signal) {
    const { line, settings } = query;
    const startedAt = Date.now();
    const model = await modelFor(settings.model);
    if (!model) return;
    const context = threadContextOf(settings);
    const thread = context === "none" ? [] : (query.thread ?? []);
    const scope = JSON.stringify([model.url, model.name, settings.personal, context, thread]);
    const pace = await paceFor(model, settings);
    const known = await modelRowCache.lookUp(scope, line);
    const wanted = (): number => rowsToAsk(pace, line, roomFor(MODEL_ROWS, query.rows()));
    const isServed = (): boolean => known().answered || hasEnoughRows(known().rows.length, wanted());

    // Rows come only through the cache, whether this draft's call brings them or another's.
    const served = new AbortController();
    let hasRows = known().rows.length > 0;
    modelRowCache.watch(() => {
      const { rows } = known();
      if (!hasRows && rows.length > 0) {
        hasRows = true;
        void addStats({ waits: [Date.now() - startedAt] });
      }
      offer(rows);
      if (isServed()) served.abort();
    }, signal);
    offer(known().rows);
    if (isServed()) {
      if (hasRows) void addStats({ cacheHits: 1 });
      return;
    }

    const need = { model, scope, thread, pace, known, wanted, isServed };
    await waitAndCall(query, need, AbortSignal.any([signal, served.signal]));
  },
};

/** What is needed to get rows for a line. The functions give current values, since rows keep coming while a call waits. */
interface Need {
  model: RemoteModel;
  /** The part of the row cache that may serve the line. */
  scope: string;
  thread: readonly string[];
  pace: Pace;
  known: () => Known;
  /** How many rows to ask for. */
  wanted: () => number;
  isServed: () => boolean;
}

/** Debounces, and waits for any call in flight that may serve the line. Then makes a call, if rows are still needed. */
async function waitAndCall(query: Query, need: Need, signal: AbortSignal): Promise<void> {
  const { line, trigger, settings } = query;
  const { model, scope, thread, pace, known, wanted, isServed } = need;
  const isCovered = (): boolean => known().underWay.some((call) => probablyCovers(call, line));
  if (model.isFree && !isCovered()) dropFreeCall();
  await sleep(model.isFree ? delayBeforeFreeCall(trigger) : delayBeforeCall(pace, line, trigger), signal);

  await withRetries(async () => {
    while (isCovered()) await sleep(COVER_CHECK_MS, signal);
    const past = settings.personal ? await query.pastQuestions(MAX_PAST_QUESTIONS) : [];
    const terms = termsToSend(line, rankTerms(await query.passagesWithTerms()));
    if (isServed()) return;
    const request = { draft: line, count: wanted(), thread, past, terms };
    const call = (dropped?: AbortSignal): Promise<void> =>
      modelRowCache.record(scope, line, async ({ sent, add }) => {
        const asking = { purpose: "suggest", model, onSend: sent, onRow: add, dropped } as const;
        await askForRows(request, asking, AbortSignal.any([signal, query.callDeadline])).catch(ignoreDeclined);
      });
    if (model.isFree) await asOnlyCall(call);
    else await call();
  });
}

async function paceFor(model: RemoteModel, { pace, dailyLimit }: Settings): Promise<Pace> {
  if (model.isFree) return "fast";
  const mustSave = (await isCharged(model.url)) && isNearLimit(await spentToday(), dailyLimit);
  return mustSave ? "thrifty" : pace;
}

/** A refusal is the model's answer to this draft: asking again would only pay again. */
function ignoreDeclined(error: unknown): void {
  if (!(error instanceof Fault && error.kind === "declined")) throw error;
}
