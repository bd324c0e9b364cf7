// Rows from the user's past questions, by their beginnings and by their words. An empty box gets the latest.
import { storageFault } from "../../core/calls/storage-faults";
import { questionsAmong } from "../../core/guess/passage";
import { ago } from "../../core/history/age";
import { foundFor, waitFor, type Found } from "../../core/history/found";
import { MAX_FOUND, type HistoryIndex } from "../../core/history/history-index";
import { mayOffer } from "../../core/history/keeping";
import type { Question } from "../../core/history/question";
import { searcher } from "../../core/history/search";
import { MAX_ROWS, type RowKind } from "../../core/list/rows";
import { termFinder } from "../../core/terms/remembered";
import { contentWords } from "../../core/text/match";
import { beginsWith } from "../../core/text/text";
import { t } from "../../protocol/strings";
import type { Offered, Query, Source } from "../base/source";
import { archivedIndex, archivedWhere } from "./archive";
import { recentQuestions } from "./orders";
import { indexFor, questionIndex } from "./questions";
import { savingProblem } from "./recording";

export const HISTORY_ROWS: RowKind = {
  source: "history",
  icon: "M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2M8 5v3l2 1.5",
  maxRows: MAX_FOUND,
  place: "leading",
  staysIf: "holds-words",
  taking: "replaces",
  isPast: true,
};

const RECENT_ROWS: RowKind = { ...HISTORY_ROWS, maxRows: MAX_ROWS, place: "last", staysIf: "never" };

export function pastRow({ text, askedAt, undated, thread, pasted }: Question): Exclude<Offered, string> {
  const age = undated ? undefined : ago(askedAt, Date.now(), t("locale"));
  return { text, age, hasThread: thread !== undefined, pasted };
}

function rowsOf(found: readonly Found[], { line, thread }: Query): Offered[] {
  const begins = ({ question }: Found): number => Number(beginsWith(question.text, line));
  return found
    .toSorted((a, b) => begins(b) - begins(a))
    .map(({ question, isLoose, term }) => ({
      ...pastRow(question),
      isLoose,
      term,
      waitsFor: waitFor(question, line, thread !== null),
    }));
}

export const historySource: Source = {
  rows: HISTORY_ROWS,
  rowsInEmptyBox: RECENT_ROWS,
  remote: false,
  personal: true,
  isOn: (settings) => settings.historyRows,
  status: async () => ({ awaited: false, problem: await savingProblem() }),
  run: (query, offer, signal) =>
    offerFor(query, offer, signal).catch((error: unknown) => {
      if (!signal.aborted) throw storageFault(error);
    }),
};

async function offerFor(query: Query, offer: (rows: Offered[]) => void, signal: AbortSignal): Promise<void> {
  const { line, passages } = query;
  if (!line) {
    offer((await recentQuestions(RECENT_ROWS.maxRows, questionsAmong(passages))).map(pastRow));
    return;
  }
  const foundIn = (index: HistoryIndex | null): Found[] =>
    index ? foundFor(line, index, questionsAmong(passages)) : [];
  const first = await indexFor(line);
  let found = foundIn(first);
  offer(rowsOf(found, query));
  const whole = await questionIndex();
  if (whole !== first) found = foundIn(whole);
  found.push(...foundIn(await archivedIndex(line)));
  offer(rowsOf(found, query));

  // Reading the whole archive takes a while, so it waits for ArrowDown.
  const close = found.filter(({ isLoose }) => !isLoose);
  const loose = found.filter(({ isLoose }) => isLoose);
  if (query.trigger !== "requested" || close.length >= MAX_FOUND || contentWords(line).length === 0) return;
  for await (const question of archivedWhere(searcher(line), signal)) {
    if (!mayOffer(question) || found.some((other) => other.question.key === question.key)) continue;
    close.push({ question, isLoose: true, term: termFinder(line)(question) });
    offer(rowsOf([...close, ...loose], query));
    if (close.length >= MAX_FOUND) return;
  }
}
