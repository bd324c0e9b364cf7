// Rows from the user's past questions, by their beginnings and by their words. An empty box gets the latest.
import { storageFault } from "../../core/calls/storage-faults";
import { questionsAmong } from "../../core/guess/passage";
import { ago } from "../../core/history/age";
import { foundFor, waitFor } from "../../core/history/found";
import type { HistoryIndex } from "../../core/history/history-index";
import type { Question } from "../../core/history/question";
import { t } from "../../protocol/strings";
import type { Offered, Query, Source } from "../base/source";
import { indexFor, questionIndex, recentQuestions } from "./questions";
import { savingProblem } from "./recording";
import { HISTORY_ROWS, RECENT_ROWS } from "./rows";

export function pastRow({ text, askedAt, undated, thread, pasted }: Question): Exclude<Offered, string> {
  const age = undated ? undefined : ago(askedAt, Date.now(), t("locale"));
  return { text, age, hasThread: thread !== undefined, pasted };
}

function rowsIn(index: HistoryIndex, { line, thread, passages }: Query): Offered[] {
  return foundFor(line, index, questionsAmong(passages)).map(({ question, isLoose, term }) => ({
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
  outlook: async () => ({ awaited: false, problem: await savingProblem() }),
  run: (query, offer) => offerFor(query, offer).catch((error: unknown) => Promise.reject(storageFault(error))),
};

async function offerFor(query: Query, offer: (rows: Offered[]) => void): Promise<void> {
  const { line, passages } = query;
  if (!line) {
    offer((await recentQuestions(RECENT_ROWS.maxRows, questionsAmong(passages))).map(pastRow));
    return;
  }
  const first = await indexFor(line);
  offer(rowsIn(first, query));
  const whole = await questionIndex();
  if (whole !== first) offer(rowsIn(whole, query));
}
