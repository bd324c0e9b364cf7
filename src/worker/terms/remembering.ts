// Stores the terms of each answer with its question, and deletes them all when that setting is turned off.
import * as z from "zod/mini";
import type { Passage } from "../../core/guess/passage";
import { inThread, MAX_TERMS, withTerms, type KeyedQuestion } from "../../core/history/question";
import type { PassageWithTerms } from "../../core/terms/listing";
import { keyOf, lettersOf } from "../../core/text/text";
import { isAllowed, settings } from "../base/settings";
import { stored } from "../base/stored";
import { NEVER } from "../base/waiting";
import { withoutWithheld } from "../base/withheld";
import { archivedWhere } from "../history/archive";
import { withHistoryLock, questionAt, updateQuestions, workingSet } from "../history/questions";

const isDeleting = stored({ area: "local", name: "deletingTerms", version: 1, schema: z.catch(z.boolean(), false) });

/** Both lists have the newest passage first. Questions are looked up as `shown`, because redaction removes their links. */
export function rememberTerms(
  threadId: string,
  shown: readonly Passage[],
  read: readonly PassageWithTerms[],
): Promise<void> {
  return withHistoryLock(async () => {
    const current = await settings.get();
    if (!isAllowed(current) || !current.recording || !current.rememberTerms) return;
    const findQuestion = await questionFinder(threadId);
    const answered = new Map<string, { question: KeyedQuestion; terms: string[] }>();
    for (const [index, answer] of read.entries()) {
      const asked = shown[index + 1];
      const question = !answer.isQuestion && asked?.isQuestion && (await findQuestion(asked.text));
      const terms = answer.terms.slice(0, MAX_TERMS).map(({ text }) => text);
      if (question && terms.length > 0 && !answered.has(question.key)) answered.set(question.key, { question, terms });
    }
    const changed = [...answered.values()].filter(({ question, terms }) => question.terms?.join() !== terms.join());
    await put(changed.map(({ question, terms }) => withTerms(inThread(question, threadId), terms)));
  });
}

/** Returns a function that finds the stored question which a thread shows as `text`. It ignores questions of other threads. */
async function questionFinder(threadId: string): Promise<(text: string) => Promise<KeyedQuestion | undefined>> {
  const own = [...(await workingSet()).values()].filter(({ thread }) => thread === threadId);
  return async (text) => {
    const question = (await questionAt(keyOf(text))) ?? own.find((other) => lettersOf(other.text) === lettersOf(text));
    if (!question || (question.thread ?? threadId) !== threadId) return undefined;
    // A question is withheld because it was pasted, or else because it was asked in incognito mode.
    const wasPrivate = !question.pasted && (await withoutWithheld([text])).length === 0;
    return wasPrivate ? undefined : question;
  };
}

export async function deleteTerms(): Promise<void> {
  await isDeleting.update(() => true);
  await finishDeletingTerms();
}

/** Also runs at each start of the worker, in case the last one was stopped in the middle of a deletion. */
export function finishDeletingTerms(): Promise<void> {
  return withHistoryLock(async () => {
    if (!(await isDeleting.get())) return;
    const hasTerms = ({ terms }: KeyedQuestion): boolean => terms !== undefined;
    const answered = [...(await workingSet()).values()].filter(hasTerms);
    for await (const question of archivedWhere(hasTerms, NEVER)) answered.push(question);
    await put(answered.map((question) => withTerms(question, undefined)));
    await isDeleting.update(() => false);
  });
}

function put(questions: readonly KeyedQuestion[]): Promise<void> {
  return updateQuestions(
    questions.map(({ key }) => key),
    () => questions,
  );
}
