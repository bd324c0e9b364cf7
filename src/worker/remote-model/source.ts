import { isNearLimit } from "../../core/calls/budget";
import { Fault } from "../../core/calls/faults";
import { delayBeforeCall, hasEnoughRows, probablyCovers, rowsToAsk, type Pace } from "../../core/calls/pace";
import { roomForModel } from "../../core/list/rows";
import type { Settings } from "../../protocol/settings";
import { modelFor, type RemoteModel } from "./ask-model";
import { askForRows } from "./ask-for-rows";
import { sleep, withRetries } from "../base/waiting";
import { modelRowCache } from "../calls/row-cache";
import { isPriced, spentToday } from "../calls/spend";
import { addStats } from "../calls/usage";
import type { Source } from "../base/source";
import { asOnlyCall, delayBeforeFreeCall, dropFreeCall } from "./free-calls";
import { modelState } from "./state";

const MAX_PAST_QUESTIONS = 5;
const COVER_CHECK_MS = 50;

export const modelSource: Source = {
  name: "model",
  remote: true,
  isOn: (settings) => settings.modelRows,
  async outlook() {
    const state = await modelState();
    if (state.status === "unused") return { awaited: false, problem: null };
    const isWorthSaying = state.status === "stopped" || state.isProlonged;
    return { awaited: state.status === "in-use", problem: isWorthSaying ? state.problem : null };
  },
  async run(query, offer, signal) {
    const { line, settings } = query;
    const startedAt = Date.now();
    const model = await modelFor(settings.model);
    if (!model) return;
    const thread = settings.threadContext ? (query.thread ?? []) : [];
    const scope = JSON.stringify([model.url, model.name, settings.personal, thread]);
    const pace = await paceFor(model, settings);
    const known = await modelRowCache.lookUp(scope, line);
    let hasRows = known().rows.length > 0;
    const wanted = (): number => rowsToAsk(pace, line, roomForModel(query.rows()));
    const isServed = (): boolean => known().answered || hasEnoughRows(known().rows.length, wanted());
    const served = new AbortController();
    modelRowCache.watch(() => {
      const { rows } = known();
      if (!hasRows && rows.length > 0) void addStats({ waits: [Date.now() - startedAt] });
      hasRows ||= rows.length > 0;
      offer(rows);
      if (isServed()) served.abort();
    }, signal);
    offer(known().rows);
    if (isServed()) {
      if (hasRows) void addStats({ cacheHits: 1 });
      return;
    }

    const needed = AbortSignal.any([signal, served.signal]);
    const isCovered = (): boolean => known().underWay.some((reply) => probablyCovers(reply, line));
    if (model.isFree && !isCovered()) dropFreeCall();
    await sleep(model.isFree ? delayBeforeFreeCall(query.stroke) : delayBeforeCall(pace, line, query.stroke), needed);
    await withRetries(async () => {
      while (isCovered()) await sleep(COVER_CHECK_MS, needed);
      const past = settings.personal ? await query.pastQuestions(MAX_PAST_QUESTIONS) : [];
      const request = { draft: line, count: wanted(), thread, past };
      if (isServed()) return;
      const call = (dropped?: AbortSignal): Promise<void> =>
        modelRowCache.record(scope, line, async ({ sent, add }) => {
          const asking = { purpose: "suggest", model, onSend: sent, onRow: add, dropped } as const;
          await askForRows(request, asking, AbortSignal.any([needed, query.tooLate])).catch(ignoreDeclined);
        });
      await (model.isFree ? asOnlyCall(call) : call());
    });
  },
};

async function paceFor(model: RemoteModel, { pace, dailyLimit }: Settings): Promise<Pace> {
  if (model.isFree) return "fast";
  return (await isPriced(model.url)) && isNearLimit(await spentToday(), dailyLimit) ? "thrifty" : pace;
}

/** A refusal is the model's answer to this draft: asking again would only pay again. */
function ignoreDeclined(error: unknown): void {
  if (!(error instanceof Fault && error.kind === "declined")) throw error;
}
