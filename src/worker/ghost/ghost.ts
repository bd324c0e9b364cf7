// The ghosts that are made on this device: the rest of a past question, or the guess.
import { fitted } from "../../core/guess/fitting";
import type { GuessContext } from "../../core/guess/guess-from";
import { WHEN_ASKED, WHEN_LIKELY, whenItSavesTime, type Policy } from "../../core/guess/policy";
import type { Thread } from "../../core/guess/thread";
import { pastGhost } from "../../core/history/past-ghost";
import type { Ghost } from "../../core/list/ghost";
import type { AroundCaret } from "../../core/list/spot";
import { lineOf } from "../../core/text/text";
import { isGuessing, type Settings } from "../../protocol/settings";
import { settings } from "../base/settings";
import type { Draft } from "../base/source";
import { archivedIndex } from "../history/archive";
import { answeredQuestions, bestQuestions } from "../history/orders";
import { indexFor, isLoaded, workingSet } from "../history/questions";
import { guessFor, isWordUnfinished, prepareGuess, termGuessFor } from "./guess-for";
import { keyGap } from "./key-gap";

interface Typed extends AroundCaret {
  privacy: Draft["privacy"];
  /** The user has asked for a guess with Tab. */
  isAsked: boolean;
  /** How many guesses were wrong in the word that is being typed. */
  misses: number;
  isInBlank: boolean;
}

export async function ghostFor(draft: Typed, thread: Thread, signal: AbortSignal): Promise<Ghost | null> {
  const current = await settings.get();
  if (draft.isInBlank) return isGuessing(current) ? ghostInBlank(draft, thread, current) : null;
  // If the history cannot be read, go on to the guess. The list reports that fault.
  const past = fittedTo(draft, await ghostFromHistory(draft, current).catch(() => null));
  if (past || !isGuessing(current)) return past;
  const policy = await policyFor(draft, current);
  const guess = fittedTo(draft, await guessFor(draft, guessContext(thread, draft.privacy, current), policy, signal));
  // A guess requested with Tab may be a long shot, so it has no language code, which keeps it out of the accuracy score.
  return guess && draft.isAsked ? { ...guess, languageCode: undefined } : guess;
}

/** In a blank, Tab moves to the next blank. A ghost would intercept that, so only a term is offered there. */
async function ghostInBlank(draft: Typed, thread: Thread, current: Settings): Promise<Ghost | null> {
  const around = guessContext(thread, draft.privacy, current);
  return fittedTo(draft, await termGuessFor(draft, around, await policyFor(draft, current)));
}

async function policyFor({ isAsked, misses }: Typed, { greyText }: Settings): Promise<Policy> {
  if (isAsked) return WHEN_ASKED;
  return greyText === "likely" ? WHEN_LIKELY : whenItSavesTime(await keyGap.get(), misses);
}

/** Whether Tab would request a guess here: the caret is in an unfinished word, and none has been requested yet. */
export async function canAskForGuess(draft: Typed, thread: Thread): Promise<boolean> {
  const current = await settings.get();
  return !draft.isAsked && isGuessing(current) && isWordUnfinished(draft, guessContext(thread, draft.privacy, current));
}

function fittedTo(draft: Typed, ghost: Ghost | null): Ghost | null {
  const rest = ghost && fitted(ghost.rest, draft, draft.isAsked);
  return ghost && rest ? { ...ghost, rest } : null;
}

/** The user is about to type, so load the word lists and the history now. */
export async function prepareGhosts(thread: Thread, privacy: Draft["privacy"]): Promise<void> {
  const current = await settings.get();
  const prepare = async (): Promise<void> => {
    if (isGuessing(current)) await prepareGuess(guessContext(thread, privacy, current));
  };
  await Promise.all([prepare(), current.enabled && current.historyRows && workingSet().then(prepare, () => null)]);
}

async function ghostFromHistory({ before, privacy }: Typed, current: Settings): Promise<Ghost | null> {
  const { enabled, greyText, historyRows, spaceAfterGhost } = current;
  if (!enabled || greyText === "off" || !historyRows || privacy !== "none") return null;
  const line = lineOf(before);
  let rest = pastGhost(before, await indexFor(line), spaceAfterGhost);
  // While the history is loading, `indexFor` has read the archive too.
  const archived = rest === null && isLoaded() ? await archivedIndex(line) : null;
  if (archived) rest = pastGhost(before, archived, spaceAfterGhost);
  return rest === null ? null : { kind: "past", rest };
}

function guessContext(thread: Thread, privacy: Draft["privacy"], current: Settings): GuessContext {
  const addsSpace = current.spaceAfterGhost;
  if (!current.historyRows || privacy !== "none") return { thread, past: [], addsSpace };
  return { thread, past: bestQuestions(), answered: answeredQuestions(), addsSpace };
}
