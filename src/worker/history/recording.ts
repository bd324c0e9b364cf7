// Records the questions that are asked. One that cannot be written to disk waits in memory, and the user is told.
import * as z from "zod/mini";
import type { Problem } from "../../core/calls/faults";
import { storageFault } from "../../core/calls/storage-faults";
import type { GuardContext } from "../../core/guard/guard";
import { whyNotStored, type Unkept } from "../../core/history/keeping";
import { askedNow, askedOnce, asPasted, inThread, type KeyedQuestion } from "../../core/history/question";
import { threadIdIn } from "../../core/site";
import { asQuestion, keyOf } from "../../core/text/text";
import { Problem as StoredProblem } from "../../protocol/pages";
import { settings } from "../base/settings";
import { listOf, stored } from "../base/stored";
import { withHistoryLock, questionIndex, updateQuestions } from "./questions";
import { embedHistory } from "./recall/embed-history";

const Unsaved = z.object({
  text: z.string(),
  at: z.number(),
  pasted: z.optional(z.boolean()),
  thread: z.optional(z.string()),
  problem: StoredProblem,
});
type Asked = Omit<z.infer<typeof Unsaved>, "problem">;

/** Session storage is in memory, so it works when the disk is full. */
export const unsaved = stored({ area: "session", name: "unsaved", version: 1, schema: listOf(Unsaved) });

/** The database key under which a question was stored, or why it was not stored. */
export type Recorded = { key: string } | { unkept: Unkept };

/** Stores a question, or says why not. It is safe for a tab to report the same submission twice. */
export async function recordQuestion(asked: string, context: GuardContext, byGhost = false): Promise<Recorded> {
  const typed = asQuestion(asked);
  if (context.private) return { unkept: "private" };
  if (!context.allowed || !(await settings.get()).recording) return { unkept: "off" };
  const unfit = whyNotStored(typed, context.knownPasswords);
  if (unfit) return { unkept: unfit };
  const at = Date.now();
  return withHistoryLock(async () => {
    const text = byGhost && !typed.includes("\n") ? await asStored(typed) : typed;
    await saveAll([{ text, at, pasted: context.origin === "pasted" }]);
    return { key: keyOf(text) };
  });
}

/** Notes the thread of a question that was recorded, unless that has been forgotten meanwhile. */
export function setQuestionThread(key: string, address: string): Promise<void> {
  return withHistoryLock(async () => {
    const thread = threadIdIn(address);
    await unsaved.update((all) => all.map((asked) => (keyOf(asked.text) === key ? { ...asked, thread } : asked)));
    await updateQuestions([key], (known) => [...known.values()].map((question) => inThread(question, thread)));
  });
}

export function retryUnsaved(): Promise<void> {
  return withHistoryLock(() => saveAll([]));
}

/** Why some questions are not in the history yet, if any are not. */
export async function savingProblem(): Promise<Problem | null> {
  return (await unsaved.get()).at(-1)?.problem ?? null;
}

/** The stored spelling of a question that a ghost finished, since the part that the user typed may lack its accents. */
async function asStored(typed: string): Promise<string> {
  const index = await questionIndex().catch(() => null);
  return index?.meantBy(typed) ?? typed;
}

/** Saves the questions that are waiting, and then the `fresh` ones. */
async function saveAll(fresh: readonly Asked[]): Promise<void> {
  const all = [...(await unsaved.get()), ...fresh];
  if (all.length === 0) return;
  const failed: z.infer<typeof Unsaved>[] = [];
  for (const asked of all) {
    await save(asked).catch((error: unknown) => failed.push({ ...asked, problem: storageFault(error).problem }));
  }
  // Returning the same empty array avoids a write.
  await unsaved.update((before) => (before.length === 0 && failed.length === 0 ? before : failed));
  void embedHistory();
}

async function save(asked: Asked): Promise<void> {
  const key = keyOf(asked.text);
  await updateQuestions([key], (known) => [afterAsking(known.get(key), asked)]);
}

/** A question keeps its stored spelling, unless it is asked with line breaks. Asking it again never marks it as pasted. */
export function afterAsking(before: KeyedQuestion | undefined, { text, at, pasted, thread }: Asked): KeyedQuestion {
  const spelt = before && text.includes("\n") ? { ...before, text } : before;
  const question = spelt ? askedNow(spelt, at) : askedOnce(text, at);
  return { ...asPasted(inThread(question, thread), pasted && !before), key: keyOf(text) };
}
