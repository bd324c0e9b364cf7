// Sorted views of the working set, for the guess and the empty ask box. Each is cached until the history changes.
import { mayOffer } from "../../core/history/keeping";
import { byRank, type KeyedQuestion } from "../../core/history/question";
import { keyOf } from "../../core/text/text";
import { heldQuestions, questionsAt, untilChange, workingSet } from "./questions";

const ANSWERED_COUNT = 1000;

/** The texts that the guess learns from, the best first. There are none until the history has loaded. */
export const bestQuestions = derived(() =>
  heldQuestions()
    .filter(({ pasted }) => !pasted)
    .sort(byRank)
    .map(({ text }) => text),
);

const latestFirst = derived(() => heldQuestions().sort((a, b) => b.askedAt - a.askedAt));

/** The questions whose answers' terms the guess can complete, the latest first. */
export const answeredQuestions = derived(() =>
  latestFirst()
    .filter(({ terms }) => terms)
    .slice(0, ANSWERED_COUNT),
);

export async function byLatest(): Promise<readonly KeyedQuestion[]> {
  await workingSet();
  return latestFirst();
}

/** The last `count` questions that were asked, the latest first, of those that are `wanted` and may be shown. */
export async function latestQuestions(
  count: number,
  isWanted: (question: KeyedQuestion) => boolean = () => true,
): Promise<KeyedQuestion[]> {
  const latest: KeyedQuestion[] = [];
  for (const question of await byLatest()) {
    if (latest.length === count) break;
    if (isWanted(question) && mayOffer(question)) latest.push(question);
  }
  return latest;
}

/** The open thread's stored questions, followed by the latest of the others. `inThread` has the latest first. */
export async function recentQuestions(count: number, inThread: readonly string[]): Promise<KeyedQuestion[]> {
  const stored = await questionsAt(inThread.map(keyOf));
  const own = inThread.flatMap((text) => stored.get(keyOf(text)) ?? []).filter(mayOffer);
  return [...new Set([...own, ...(await latestQuestions(count))])].slice(0, count);
}

function derived<Item>(make: () => readonly Item[]): () => readonly Item[] {
  let cached: { items: readonly Item[]; until: AbortSignal } | undefined;
  return () => {
    if (!cached || cached.until.aborted) cached = { items: make(), until: untilChange() };
    return cached.items;
  };
}
