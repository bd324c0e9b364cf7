// Reading the history, and deleting from it.
import { byRank, type Question } from "../../core/history/question";
import { foldWhole, keyOf } from "../../core/text/text";
import type { Forgotten } from "../../protocol/history-file";
import type { Output } from "../../protocol/pages";
import { clearCaches } from "../calls/row-cache";
import { beginImport, stopImports, validTicket } from "./importing";
import { allQuestions, clearQuestions, deleteQuestion, inTurn, questionIndex } from "./questions";
import { embedHistory } from "./recall/embed-history";
import { clearVectors, deleteVectors } from "./recall/vectors";
import { unsaved } from "./recording";

const SEARCH_RESULTS = 50;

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
    return { question: question ?? null, ticket: await beginImport() };
  });
}

/** Deletes the history. It also stops every import, in whichever tab it runs. */
export async function clearHistory(): Promise<void> {
  await stopImports();
  await inTurn(async () => {
    await unsaved.update(() => []);
    await clearQuestions();
    await Promise.all([clearVectors(), clearCaches()]);
  });
}

/** The best-ranked questions that hold every word of `typed` or that the ask box would find, and the size of the history. */
export async function searchHistory(typed: string): Promise<Output<"searchHistory">> {
  const questions = await allQuestions();
  const words = foldWhole(typed).split(" ");
  const found = [...questions.values()].filter(({ key }) => words.every((word) => key.includes(word)));
  const index = await questionIndex();
  const best =
    found.length > 0 ? found.sort(byRank) : new Set([...index.rowsFor(typed), ...index.rowsDespiteSlip(typed)]);
  return { total: questions.size, questions: [...best].slice(0, SEARCH_RESULTS), ticket: await validTicket.get() };
}

export async function readHistory(from: number, count: number): Promise<Question[]> {
  return [...(await allQuestions()).values()].slice(from, from + count);
}
