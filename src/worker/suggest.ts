// Runs the sources on a draft. This is the one place that decides whether a draft may leave the device.
import { isLasting, type Problem } from "../core/calls/faults";
import { judge, whyWithheld, type Occasion } from "../core/guard/guard";
import { passwordsAmong } from "../core/guard/redact";
import { redactedDraft } from "../core/guess/safety";
import type { Offer } from "../core/list/list";
import { merge, type RowKind } from "../core/list/rows";
import type { PassageWithTerms } from "../core/terms/listing";
import { isCompletable, lineOf, MAX_LINE_LENGTH } from "../core/text/text";
import { threadContextOf } from "../protocol/settings";
import { whyEmpty } from "./empty-reason";
import { questionIndex } from "./history/questions";
import { faultOf, NEVER, signalAt, sleep } from "./base/waiting";
import { deviceSource } from "./follow-ups/source";
import { historySource } from "./history/source";
import { savedIndex } from "./prompts/saved";
import { savedSource } from "./prompts/source";
import { modelSource } from "./remote-model/source";
import { termSource } from "./terms/source";
import { publicSource } from "./public/source";
import { recallOnDevice, recallThroughPerplexity } from "./history/recall/source";
import type { Draft, Offered, Outlook, Query, Source } from "./base/source";
import { isAllowed, settings, untilSetupChanges } from "./base/settings";
import { withoutWithheld } from "./base/withheld";

// Sources are started in this order, so one that stands in for another must come after that one.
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
const MAX_THREAD_QUESTIONS = 3;
// A source that has given no row by then is probably down, and retrying. Its rows are still added if they come.
const STAND_IN_WAIT_MS = 3000;
// A source that keeps retrying may meet a problem long before it gives up.
const OUTLOOK_EVERY_MS = 1000;

/** How a text came to us, for the guard. It counts as `origin` unless much of it was pasted. */
export async function occasionOf(
  { pasted, privacy, thread }: Pick<Draft, "pasted" | "privacy"> & Partial<Pick<Draft, "thread">>,
  origin: "typing" | "finished",
): Promise<Occasion> {
  return {
    allowed: isAllowed(await settings.get()),
    private: privacy !== "none",
    origin: pasted ? "pasted" : origin,
    knownPasswords: passwordsAmong(thread ?? []),
  };
}

/**
 * Runs every source on a draft, and sends the merged rows each time that they change. The ask box and the address bar
 * both come through here. Resolves when no source expects more.
 */
export async function suggest(draft: Draft, send: (offer: Offer) => void, until: AbortSignal): Promise<void> {
  const signal = AbortSignal.any([until, untilSetupChanges()]);
  const line = lineOf(draft.text);
  const current = await settings.get();
  // The site can see that rows show, and in a private window it must learn nothing of who is there.
  if (!current.enabled || draft.privacy === "private-window") return;
  if (!line && draft.stroke !== "summoned") return;

  const occasion = await occasionOf(draft, "typing");
  const isSendable = judge(draft.text, occasion) === "go";
  const saved = await savedIndex();
  const mayBeContext = (question: string): boolean =>
    judge(question, { ...occasion, origin: "finished" }) === "go" && !saved.isUsedIn(question);
  const wanted = SOURCES.filter((source) => source.isOn(current));
  const sources = wanted
    .filter(({ remote }) => isSendable || !remote)
    .filter(({ personal }) => draft.privacy === "none" || !personal)
    .filter(({ needsNoLine, rowsInEmptyBox }) => isCompletable(line) || needsNoLine || (!line && rowsInEmptyBox));
  const thread = draft.thread && (await contextIn(draft.thread)).filter(mayBeContext);
  const tooLate = draft.lastCallAt === undefined ? NEVER : signalAt(draft.lastCallAt);
  const queryFor = ({ remote }: Source): Query => ({
    line,
    lineHoldsSecret: () => lineOf(redactedDraft(draft.text) ?? "") !== line,
    stroke: draft.stroke,
    isSummoned: draft.isSummoned ?? false,
    thread,
    passages: remote ? [] : (draft.passages ?? []),
    async passagesWithTerms() {
      if (remote && threadContextOf(current) !== "terms") return [];
      const passages = (await draft.passagesWithTerms?.()) ?? [];
      return remote ? termsOfAnswersTo(thread ?? [], passages) : passages;
    },
    tooLate,
    settings: current,
    pastQuestions: async (count) => (await questionIndex()).onSameTopic(line, count).filter(mayBeContext),
    rows: () => offer.rows,
  });
  const lookOut = (): Promise<(Outlook | undefined)[]> =>
    Promise.all(sources.map(async (source) => source.outlook?.(queryFor(source))));
  const outlooks = await lookOut();
  const awaited = new Set(sources.filter((_, index) => outlooks[index]?.awaited));
  let offer: Offer = {
    line,
    rows: [],
    keepRoom: awaited.size > 0,
    waiting: awaited.size > 0,
    problem: problemIn(outlooks),
    emptyReason: null,
    withheld:
      draft.stroke === "summoned" && wanted.some(({ remote }) => remote) ? whyWithheld(draft.text, occasion) : null,
  };
  /** The run of each source that has been started. */
  const runs = new Map<Source, Promise<void>>();
  let sent = "";
  /** A lasting fault that a source has thrown, and that its outlook may not know of. */
  let thrown: Problem | null = null;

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
      const kind = line ? source.rows : (source.rowsInEmptyBox ?? source.rows);
      const arriving = rows.map((row) => (typeof row === "string" ? { text: row, kind } : { ...row, kind }));
      update({ rows: merge(offer.rows, arriving, line, offer.keepRoom) });
    };
    const fault = (await isNeeded(source)) ? await faultOf(source.run(queryFor(source), add, signal)) : null;
    awaited.delete(source);
    if (fault && isLasting(fault.kind)) thrown = fault.problem;
    update({ waiting: awaited.size > 0 });
    if ((source.remote || thrown) && !signal.aborted) await updateProblem();
  }

  async function updateProblem(): Promise<void> {
    const problem = problemIn(await lookOut()) ?? thrown;
    update({ problem });
  }

  async function isNeeded({ standsInFor }: Source): Promise<boolean> {
    const isPreferred = (kind: RowKind): boolean => standsInFor?.(kind, line) ?? false;
    const preferredRuns = [...runs].filter(([source]) => isPreferred(source.rows)).map(([, running]) => running);
    if (preferredRuns.length === 0) return true;
    const ended = new AbortController();
    void Promise.allSettled(preferredRuns).then(() => ended.abort());
    await faultOf(sleep(STAND_IN_WAIT_MS, AbortSignal.any([signal, ended.signal])));
    return !signal.aborted && !offer.rows.some(({ kind }) => isPreferred(kind));
  }

  for (const source of sources) runs.set(source, run(source));
  const timer = setInterval(() => void updateProblem(), OUTLOOK_EVERY_MS);
  await Promise.all(runs.values()).finally(() => clearInterval(timer));
  if (draft.stroke === "summoned" && offer.rows.length === 0)
    update({ emptyReason: await whyEmpty(draft, line, current) });
  // Even with no source to run, the page must hear that nothing is awaited.
  flush();
}

/** The last few of a thread's questions, without those that are long enough to be documents or were asked in incognito mode. */
async function contextIn(questions: readonly string[]): Promise<string[]> {
  const short = questions.filter((text) => text.length <= MAX_LINE_LENGTH);
  return withoutWithheld(short.slice(-MAX_THREAD_QUESTIONS));
}

/** The terms of the answers to some questions, and nothing else of the thread. */
function termsOfAnswersTo(questions: readonly string[], passages: readonly PassageWithTerms[]): PassageWithTerms[] {
  const answers = passages.filter(
    ({ isQuestion }, index) => !isQuestion && questions.includes(passages[index + 1]?.text ?? ""),
  );
  return answers.map(({ terms }) => ({ text: "", isQuestion: false, terms }));
}

function problemIn(outlooks: readonly (Outlook | undefined)[]): Problem | null {
  return outlooks.find((outlook) => outlook?.problem)?.problem ?? null;
}
