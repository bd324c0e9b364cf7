// The ghosts that are made on this device: the rest of a past question, or the guess.
import { fitted } from "../../core/guess/fitting";
import type { Surroundings } from "../../core/guess/guess-from";
import type { Thread } from "../../core/guess/thread";
import type { Ghost } from "../../core/list/ghost";
import type { AroundCaret } from "../../core/list/spot";
import { firstSentence, lineOf, MAX_LINE_LENGTH, MAX_QUESTION_LENGTH, restOf } from "../../core/text/text";
import type { Settings } from "../../protocol/settings";
import { isAllowed, settings } from "../base/settings";
import type { Draft } from "../base/source";
import { guessFor, prepareGuess } from "./guess-for";
import { allQuestions, bestQuestions, indexFor } from "../history/questions";

interface Typed extends AroundCaret {
  privacy: Draft["privacy"];
}

function isGuessing(current: Settings): boolean {
  return isAllowed(current) && current.ghost && current.guess;
}

export async function ghostFor(draft: Typed, thread: Thread, signal: AbortSignal): Promise<Ghost | null> {
  const current = await settings.get();
  const past = fittedTo(draft, await pastGhost(draft, current));
  if (past || !isGuessing(current)) return past;
  return fittedTo(draft, await guessFor(draft, surroundings(thread, draft.privacy, current), signal));
}

function fittedTo(around: AroundCaret, ghost: Ghost | null): Ghost | null {
  const rest = ghost && fitted(ghost.rest, around);
  return ghost && rest ? { ...ghost, rest } : null;
}

/** A key is near. Loading now hides the wait. */
export async function prepareGhosts(thread: Thread, privacy: Draft["privacy"]): Promise<void> {
  const current = await settings.get();
  const prepare = async (): Promise<void> => {
    if (isGuessing(current)) await prepareGuess(surroundings(thread, privacy, current));
  };
  await Promise.all([prepare(), current.enabled && current.historyRows && allQuestions().then(prepare)]);
}

async function pastGhost(draft: Typed, current: Settings): Promise<Ghost | null> {
  const { enabled, ghost, historyRows, spaceAfterGhost } = current;
  if (!enabled || !ghost || !historyRows || draft.privacy !== "none") return null;
  // A long prompt is followed from its start, past the length at which only the last sentence is completed.
  const whole = draft.before.slice(draft.before.lastIndexOf("\n") + 1).trimStart();
  for (const line of new Set([whole.slice(0, MAX_QUESTION_LENGTH), lineOf(whole)])) {
    const question = (await indexFor(line)).ghostFor(line);
    const rest = question && restOf(question, line);
    if (!rest) continue;
    const offered = question.length > MAX_LINE_LENGTH ? firstSentence(rest) : rest;
    const endsInSpace = spaceAfterGhost && rest.startsWith(`${offered} `);
    return { kind: "past", rest: endsInSpace ? `${offered} ` : offered };
  }
  return null;
}

function surroundings(thread: Thread, privacy: Draft["privacy"], current: Settings): Surroundings {
  const past = current.historyRows && privacy === "none" ? bestQuestions() : [];
  return { thread, past, addsSpace: current.spaceAfterGhost };
}
