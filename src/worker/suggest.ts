import { isLasting } from "../core/calls/faults";
import { judge, type Occasion } from "../core/guard/guard";
import type { Offer } from "../core/list/list";
import { merge } from "../core/list/rows";
import { isCompletable, lineOf, MAX_LINE_LENGTH } from "../core/text/text";
import { questionIndex } from "./history/questions";
import { faultOf, NEVER, signalAt } from "./base/waiting";
import { deviceSource } from "./guess/source";
import { historySource } from "./history/source";
import { modelSource } from "./model/source";
import { publicSource } from "./public/source";
import { relatedSource } from "./history/recall/source";
import type { Draft, Offered, Query, Source } from "./base/source";
import { isAllowed, settings, untilSetupChanges } from "./base/settings";

const SOURCES: readonly Source[] = [historySource, publicSource, modelSource, relatedSource, deviceSource];
const MAX_THREAD_QUESTIONS = 3;

/** `origin` is what holds if the text is the user's own. */
export async function occasionOf(
  { pasted, privacy }: Pick<Draft, "pasted" | "privacy">,
  origin: "typing" | "finished",
): Promise<Occasion> {
  return { allowed: isAllowed(await settings.get()), private: privacy !== "none", origin: pasted ? "pasted" : origin };
}

/**
 * Runs every source on a draft, and sends the merged rows each time that they change. The ask box and the address bar
 * both come through here. Resolves when no source expects more.
 */
export async function suggest(draft: Draft, send: (offer: Offer) => void, until: AbortSignal): Promise<void> {
  const signal = AbortSignal.any([until, untilSetupChanges()]);
  const line = lineOf(draft.text);
  const current = await settings.get();
  // The site can read the rows in its page, and in a private window it must not learn who is there.
  if (!current.enabled || draft.privacy === "private-window") return;
  if (!isCompletable(line) && draft.stroke !== "summoned") return;

  const occasion = await occasionOf(draft, "typing");
  const isSendable = judge(draft.text, occasion) === "go";
  const maySend = (question: string): boolean => judge(question, { ...occasion, origin: "finished" }) === "go";
  const sources = SOURCES.filter(
    (source) => source.isOn(current) && (isSendable || !source.remote) && (isCompletable(line) || source.needsNoLine),
  );
  const thread = draft.thread?.filter((text) => text.length <= MAX_LINE_LENGTH).slice(-MAX_THREAD_QUESTIONS);
  const tooLate = draft.lastCallAt === undefined ? NEVER : signalAt(draft.lastCallAt);
  const queryFor = ({ remote }: Source): Query => ({
    line,
    stroke: draft.stroke,
    thread: thread?.filter(maySend) ?? null,
    passages: remote ? [] : (draft.passages ?? []),
    tooLate,
    settings: current,
    pastQuestions: async (count) => (await questionIndex()).onSameTopic(line, count).filter(maySend),
    rows: () => offer.rows,
  });
  const outlooks = await Promise.all(sources.map(async (source) => source.outlook?.(queryFor(source))));
  const awaited = new Set(sources.filter((_, index) => outlooks[index]?.awaited));
  let offer: Offer = {
    line,
    rows: [],
    keepRoom: awaited.size > 0,
    waiting: awaited.size > 0,
    problem: outlooks.find((outlook) => outlook?.problem)?.problem ?? null,
  };
  let sent = "";

  function update(change: Partial<Offer>): void {
    offer = { ...offer, ...change };
    // The page draws each offer, so all that the sources have at hand goes in one.
    setTimeout(flush);
  }

  function flush(): void {
    const json = JSON.stringify(offer);
    if (json !== sent && !signal.aborted) send(offer);
    sent = json;
  }

  async function run(source: Source): Promise<void> {
    const add = (rows: readonly Offered[]): void => {
      const arriving = rows.map((row) => ({ ...(typeof row === "string" ? { text: row } : row), source: source.name }));
      update({ rows: merge(offer.rows, arriving, line, offer.keepRoom) });
    };
    const fault = await faultOf(source.run(queryFor(source), add, signal));
    awaited.delete(source);
    update({ waiting: awaited.size > 0, ...(fault && isLasting(fault.kind) && { problem: fault.problem }) });
  }

  await Promise.all(sources.map(run));
  // Even with no source to run, the page must hear that nothing is awaited.
  flush();
}
