// Records the questions that are asked. One that the disk does not take waits in memory, and the user is told.
import * as z from "zod/mini";
import { threadIdIn } from "../../core/site";
import { storageFault } from "../../core/calls/storage-faults";
import type { Occasion } from "../../core/guard/guard";
import { askedNow, askedOnce, inThread, MAX_QUESTIONS, type KeyedQuestion } from "../../core/history/question";
import { asQuestion, keyOf } from "../../core/text/text";
import { Problem } from "../../protocol/pages";
import { settings } from "../base/settings";
import { listOf, stored } from "../base/stored";
import { allQuestions, deleteQuestion, inTurn, putQuestions, questionIndex } from "./questions";
import { embedHistory } from "./recall/embed-history";
import { deleteVectors } from "./recall/vectors";
import { whyUnfit } from "./unfit";

const Unsaved = z.object({ text: z.string(), at: z.number(), thread: z.optional(z.string()), problem: Problem });
type Asked = Omit<z.infer<typeof Unsaved>, "problem">;

/** Session storage is memory, so it takes what a full disk does not. */
export const unsaved = stored({ area: "session", name: "unsaved", version: 1, schema: listOf(Unsaved) });

/** Returns the question's key, or null if it may not be recorded. A tab may safely report the same asking twice. */
export async function recordQuestion(asked: string, occasion: Occasion, byGhost = false): Promise<string | null> {
  const typed = asQuestion(asked);
  if (!(await settings.get()).recording || whyUnfit(typed, occasion)) return null;
  const at = Date.now();
  return inTurn(async () => {
    const text = byGhost && !typed.includes("\n") ? await asStored(typed) : typed;
    await saveAll([{ text, at }]);
    return keyOf(text);
  });
}

/** Notes the thread of a question that was recorded, unless that has been forgotten meanwhile. */
export function placeQuestion(key: string, address: string): Promise<void> {
  return inTurn(async () => {
    const thread = threadIdIn(address);
    await unsaved.update((all) => all.map((asked) => (keyOf(asked.text) === key ? { ...asked, thread } : asked)));
    const question = (await allQuestions()).get(key);
    if (question && thread) await putQuestions([{ ...question, thread }]);
  });
}

export function retryUnsaved(): Promise<void> {
  return inTurn(() => saveAll([]));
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
  // Handing back the same empty list spares a write.
  await unsaved.update((before) => (before.length === 0 && failed.length === 0 ? before : failed));
  void embedHistory();
}

async function save({ text, at, thread }: Asked): Promise<void> {
  const questions = await allQuestions();
  const key = keyOf(text);
  const before = questions.get(key);
  const lowest = !before && questions.size >= MAX_QUESTIONS ? lowestRanked(questions.values()) : null;
  const question = before ? askedNow(withBreaksOf(text, before), at) : askedOnce(text, at);
  await putQuestions([{ ...inThread(question, thread), key }]);
  if (!lowest) return;
  await deleteQuestion(lowest.key);
  await deleteVectors([lowest.key]);
}

/** A question keeps its stored spelling, unless it is now asked with line breaks. */
function withBreaksOf(text: string, question: KeyedQuestion): KeyedQuestion {
  return text.includes("\n") ? { ...question, text } : question;
}

function lowestRanked(questions: Iterable<KeyedQuestion>): KeyedQuestion {
  return [...questions].reduce((lowest, question) => (question.score < lowest.score ? question : lowest));
}
