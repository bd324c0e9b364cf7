// Reading the history, and deleting from it.
import { keyOf, MAX_QUESTION_LENGTH } from "../../core/text/text";
import type { Forgotten } from "../../protocol/history-file";
import type { Input, Output } from "../../protocol/pages";
import { clearCaches } from "../calls/row-cache";
import { historyTicket } from "./importing";
import { allQuestions, clearQuestions, deleteQuestion, inTurn, questionIndex } from "./questions";
import { embedHistory } from "./recall/embed-history";
import { closeInMeaning } from "./recall/source";
import { clearVectors, deleteVectors } from "./recall/vectors";
import { unsaved } from "./recording";

export async function threadOf(text: string): Promise<string | undefined> {
  return (await allQuestions()).get(keyOf(text))?.thread;
}

export function forgetQuestion(text: string): Promise<Forgotten> {
  const key = keyOf(text);
  return inTurn(async () => {
    const question = (await allQuestions()).get(key);
    await deleteQuestion(key);
    await unsaved.update((all) => all.filter((asked) => keyOf(asked.text) !== key));
    await Promise.all([deleteVectors([key]), clearCaches()]);
    void embedHistory();
    return { question: question ?? null, ticket: await historyTicket.issue() };
  });
}

/** Deletes the history. It also stops every import, in whichever tab it runs. */
export async function clearHistory(): Promise<void> {
  await historyTicket.revoke();
  await inTurn(async () => {
    await unsaved.update(() => []);
    await clearQuestions();
    await Promise.all([clearVectors(), clearCaches()]);
  });
}

/** One page of the questions that a search finds, the best first. */
export async function searchHistory({ search, from, count }: Input<"searchHistory">): Promise<Output<"searchHistory">> {
  const byWords = (await questionIndex()).search(search.slice(0, MAX_QUESTION_LENGTH));
  const found = [...byWords, ...(await closeInMeaning(search, byWords))];
  const { size } = await allQuestions();
  const questions = found.slice(from, from + count);
  return { total: size, matches: found.length, questions, ticket: await historyTicket.current() };
}
