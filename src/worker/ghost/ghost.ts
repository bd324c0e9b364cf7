// The ghosts that are made on this device: the rest of a past question, or the guess.
import type { Surroundings } from "../../core/guess/guess-from";
import type { Thread } from "../../core/guess/thread";
import type { Ghost } from "../../core/list/ghost";
import { firstSentence, lineOf, MAX_LINE_LENGTH, MAX_QUESTION_LENGTH, restOf } from "../../core/text/text";
import type { Settings } from "../../protocol/settings";
import { isAllowed, settings } from "../base/settings";
import type { Draft } from "../base/source";
import { guessFor, prepareGuess } from "./guess-for";
import { allQuestions, bestQuestions, indexFor } from "../history/questions";

type Typed = Pick<Draft, "text" | "privacy">;

function isGuessing(current: Settings): boolean {
  return isAllowed(current) && current.ghost && current.guess;
}

export async function ghostFor(draft: Typed, thread: Thread, signal: AbortSignal): Promise<Ghost | null> {
  const current = await settings.get();
  const past = await pastGhost(draft, current);
  if (past || !isGuessing(current)) return past;
  return guessFor(draft.text, surroundings(thread, draft.privacy, current), signal);
}

/** A key is near. Loading now hides the wait. */
export async function prepareGhosts(thread: Thread, privacy: Draft["privacy"]): Promise<void> {
  const current = await settings.get();
  const prepare = async (): Promise<void> => {
    if (isGuessing(current)) await prepareGuess(surroundings(thread, privacy, current));
  };
  await Promise.all([prepare(), current.enabled && current.historyRows && allQuestions().then(prepare)]);
}

async function pastGhost(draft: Typed, { enabled, ghost, historyRows }: Settings): Promise<Ghost | null> {
  if (!enabled || !ghost || !historyRows || draft.privacy !== "none") return null;
  // A long prompt is followed from its start, past the length at which only the last sentence is completed.
  const whole = draft.text.slice(draft.text.lastIndexOf("\n") + 1).trimStart();
  for (const line of new Set([whole.slice(0, MAX_QUESTION_LENGTH), lineOf(whole)])) {
    const question = (await indexFor(line)).ghostFor(line);
    const rest = question && restOf(question, line);
    if (rest) return { kind: "past", rest: question.length > MAX_LINE_LENGTH ? firstSentence(rest) : rest };
  }
  return null;
}

function surroundings(thread: Thread, privacy: Draft["privacy"], { historyRows }: Settings): Surroundings {
  return { thread, past: historyRows && privacy === "none" ? bestQuestions() : [] };
}
