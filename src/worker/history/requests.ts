// Reading the history, and deleting from it.
import { withTerms } from "../../core/history/question";
import { searcher } from "../../core/history/search";
import { keyOf, MAX_QUESTION_LENGTH } from "../../core/text/text";
import type { Forgotten } from "../../protocol/history-file";
import type { Input, Output } from "../../protocol/pages";
import { settings } from "../base/settings";
import { clearCaches } from "../calls/row-cache";
import { searchArchive } from "./archive";
import { forgetImports } from "./cut-short";
import { historyTicket } from "./importing";
import {
  clearQuestions,
  deleteQuestions,
  withHistoryLock,
  questionAt,
  questionCount,
  questionIndex,
  refillWorkingSet,
  updateQuestions,
  workingSet,
} from "./questions";
import { embedHistory } from "./recall/embed-history";
import { closeInMeaning } from "./recall/source";
import { clearVectors, deleteVectors } from "./recall/vectors";
import { unsaved } from "./recording";

export async function threadOf(text: string): Promise<string | undefined> {
  return (await questionAt(keyOf(text)))?.thread;
}

export function forgetQuestion(text: string): Promise<Forgotten> {
  const key = keyOf(text);
  // Issue the ticket before taking the lock, so that a `clearHistory` queued behind this call revokes it.
  const ticket = historyTicket.issue();
  return withHistoryLock(async () => {
    const question = await questionAt(key);
    await deleteQuestions([key]);
    await unsaved.update((all) => all.filter((asked) => keyOf(asked.text) !== key));
    await Promise.all([deleteVectors([key]), clearCaches()]);
    void embedHistory();
    return { question: question ?? null, ticket: await ticket };
  });
}

/** Undoes an import's changes, except to questions that have been asked since. Returns how many questions it removed. */
export function undoImport({ ticket, changes, isLast }: Input<"undoImport">): Promise<number | null> {
  return withHistoryLock(async () => {
    if (!(await historyTicket.isValid(ticket))) return null;
    const { rememberTerms } = await settings.get();
    const added: string[] = [];
    await updateQuestions(
      changes.map(({ key }) => key),
      (known) =>
        changes.flatMap(({ key, score, before }) => {
          if (known.get(key)?.score !== score) return [];
          if (!before) added.push(key);
          return before ? withTerms({ ...before, key }, rememberTerms ? before.terms : undefined) : [];
        }),
    );
    await deleteQuestions(added);
    await deleteVectors(added);
    if (isLast) await refillWorkingSet();
    await clearCaches();
    void embedHistory();
    return added.length;
  });
}

/** Deletes the history. It also stops every import, in whichever tab it runs. */
export async function clearHistory(): Promise<void> {
  await historyTicket.revoke();
  await withHistoryLock(async () => {
    await unsaved.update(() => []);
    await clearQuestions();
    await Promise.all([clearVectors(), clearCaches(), forgetImports()]);
  });
}

/** One page of the questions that a search finds, the best first. Those in the archive come last. */
export async function searchHistory({ search, from, count }: Input<"searchHistory">): Promise<Output<"searchHistory">> {
  const byWords = (await questionIndex()).search(search.slice(0, MAX_QUESTION_LENGTH));
  // Leave out the questions that also match by words, which the search of the archive would count again.
  const byMeaning = (await closeInMeaning(search, byWords)).filter((question) => !searcher(search)(question));
  const found = [...byWords, ...byMeaning];
  const total = await questionCount();
  const page = found.slice(from, from + count);
  const archivedCount = total - (await workingSet()).size;
  const listsAll = search.trim() === "";
  const needsArchive = archivedCount > 0 && (!listsAll || page.length < count);
  const archived = needsArchive
    ? await searchArchive(search, Math.max(0, from - found.length), count - page.length)
    : null;
  const matches = listsAll ? total : found.length + (archived?.count ?? 0);
  const questions = [...page, ...(archived?.questions ?? [])];
  return { total, matches, questions, ticket: await historyTicket.current() };
}
