// Computes the ghosts and rows that a tab is offered, and counts those that the user takes.
import type { Thread } from "../../core/guess/thread";
import { emptyOffer, type Offer } from "../../core/list/list";
import type { AroundCaret } from "../../core/list/spot";
import { isSurelySearch } from "../../core/prompts/search";
import { CHIP, lineOf, withoutChips } from "../../core/text/text";
import type { FromTab, Proposal } from "../../protocol/tab";
import { isAllowed, settings } from "../base/settings";
import type { Draft } from "../base/source";
import { addStats } from "../calls/usage";
import { ghostFor, canAskForGuess } from "../ghost/ghost";
import { countUse, offered, savedIndex } from "../prompts/saved";
import { namedRows, SAVED_ROWS, searchedRows } from "../prompts/source";
import { suggest } from "../suggest";
import { countGhostTaken } from "./tab-settings";

type TabDraft = Draft & Extract<FromTab, { type: "draft" }>;

/** Offers what may show at the caret: the saved prompt whose short name is there, or else a ghost. */
export async function offerAtCaret(
  draft: TabDraft,
  thread: Thread,
  post: (proposal: Proposal) => void,
  signal: AbortSignal,
): Promise<void> {
  const { text, caret, privacy, ghostWanted, misses, isInBlank } = draft;
  const line = lineOf(text.slice(0, caret));
  const around = aroundCaret(draft);
  const [{ enabled }, saved] = await Promise.all([settings.get(), savedIndex()]);
  const named = enabled && privacy !== "private-window" ? saved.namedAt(around) : null;
  const typed = { ...around, privacy, misses, isInBlank, isAsked: ghostWanted === "asked" };
  const mayHaveGhost = ghostWanted !== "no" && !named && !isSurelySearch(line);
  const ghost = mayHaveGhost ? await ghostFor(typed, thread, signal) : null;
  if (signal.aborted) return;
  if (named) post({ type: "expansion", line, expansion: { ...offered(named.prompt), name: named.typedName } });
  if (ghost) post({ type: "ghost", line, ghost });
  // If there is a ghost, Tab takes it, so there is no need to check whether Tab could request a guess.
  const needsWordCheck = typed.isAsked || (ghostWanted === "yes" && !ghost);
  if (needsWordCheck && !(await canAskForGuess(typed, thread))) post({ type: "nothing-to-ask", line });
}

export async function offerRows(
  draft: TabDraft,
  post: (proposal: Proposal) => void,
  signal: AbortSignal,
): Promise<void> {
  const { enabled, leaveHome, listOnArrow } = await settings.get();
  const isRequested = draft.rowsWanted === "requested";
  if (!enabled || draft.privacy === "private-window" || (draft.home && leaveHome) || (listOnArrow && !isRequested))
    return;
  const send = (offer: Offer): void => post({ type: "offer", offer });
  // To the sources and the guard, a chip is a line break.
  const text = draft.text.slice(0, draft.caret).replaceAll(CHIP, "\n");
  const line = lineOf(text);
  const around = aroundCaret(draft);
  const searched = await searchedRows(line, isRequested);
  const isForPrompts = searched.length > 0 || isSurelySearch(line) || draft.isInBlank || around.after.trim() !== "";
  if (!isForPrompts) return suggest({ ...draft, text, isRequested }, send, signal);

  const rows = (searched.length > 0 ? searched : await namedRows(around)).map((row) => ({ ...row, kind: SAVED_ROWS }));
  const emptyReason = draft.trigger === "requested" && rows.length === 0 ? "noPrompt" : null;
  if (!signal.aborted) send({ ...emptyOffer(line), rows, emptyReason });
}

/** A chip after the caret counts as a space between words. */
function aroundCaret({ text, caret }: TabDraft): AroundCaret {
  return { before: withoutChips(text.slice(0, caret)), after: text.slice(caret).replaceAll(CHIP, " ") };
}

export async function countTaken({ saved, isGhost, promptId }: Extract<FromTab, { type: "taken" }>): Promise<void> {
  if (!isAllowed(await settings.get())) return;
  if (promptId !== undefined) await countUse(promptId);
  if (isGhost) await countGhostTaken();
  await addStats({ saved });
}
