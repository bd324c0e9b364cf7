// The ghosts and rows that a tab is offered, and the count of what it takes.
import type { Thread } from "../../core/guess/thread";
import { CHIP, lineOf, withoutChips } from "../../core/text/text";
import type { FromTab, Proposal } from "../../protocol/tab";
import { isAllowed, settings } from "../base/settings";
import type { Draft } from "../base/source";
import { addStats } from "../calls/usage";
import { ghostFor, canAskForGuess } from "../ghost/ghost";
import { savedIndex } from "../prompts/saved";
import { suggest } from "../suggest";
import { countGhostTaken } from "./tab-settings";

/** Offers what may show at the caret: the saved prompt whose short name is there, or else a ghost. */
export async function offerAtCaret(
  { text, caret, privacy, ghostWanted, misses }: Draft & Extract<FromTab, { type: "draft" }>,
  thread: Thread,
  post: (proposal: Proposal) => void,
  signal: AbortSignal,
): Promise<void> {
  const line = lineOf(text.slice(0, caret));
  // A chip after the caret only parts two words.
  const around = { before: withoutChips(text.slice(0, caret)), after: text.slice(caret).replaceAll(CHIP, " ") };
  const [{ enabled }, saved] = await Promise.all([settings.get(), savedIndex()]);
  const expansion = enabled && privacy !== "private-window" ? saved.namedAt(around) : null;
  const typed = { ...around, privacy, misses, isAsked: ghostWanted === "asked" };
  const ghost = ghostWanted !== "no" && !expansion ? await ghostFor(typed, thread, signal) : null;
  if (signal.aborted) return;
  if (expansion) post({ type: "expansion", line, expansion });
  if (ghost) post({ type: "ghost", line, ghost });
  // While Tab has a ghost to take, it need not be known whether it would ask for one.
  const needsWordCheck = typed.isAsked || (ghostWanted === "yes" && !ghost);
  if (needsWordCheck && !(await canAskForGuess(typed, thread))) post({ type: "nothing-to-ask", line });
}

export async function offerRows(
  draft: Draft & Extract<FromTab, { type: "draft" }>,
  post: (proposal: Proposal) => void,
  signal: AbortSignal,
): Promise<void> {
  const { leaveHome, listOnArrow } = await settings.get();
  if ((draft.home && leaveHome) || (listOnArrow && draft.rowsWanted !== "summoned")) return;
  // To the sources and the guard, a chip is a line break.
  const text = draft.text.slice(0, draft.caret).replaceAll(CHIP, "\n");
  await suggest(
    { ...draft, text, isSummoned: draft.rowsWanted === "summoned" },
    (offer) => post({ type: "offer", offer }),
    signal,
  );
}

export async function countTaken({ saved, isGhost }: Extract<FromTab, { type: "taken" }>): Promise<void> {
  if (!isAllowed(await settings.get())) return;
  if (isGhost) await countGhostTaken();
  await addStats({ saved });
}
