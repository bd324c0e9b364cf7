// The ghosts and rows that a tab is offered, and the count of what it takes.
import type { Thread } from "../../core/guess/thread";
import { lineOf } from "../../core/text/text";
import type { FromTab, Proposal } from "../../protocol/tab";
import { isAllowed, settings } from "../base/settings";
import type { Draft } from "../base/source";
import { addStats } from "../calls/usage";
import { ghostFor } from "../ghost/ghost";
import { suggest } from "../suggest";
import { countGhostTaken } from "./tab-settings";

export async function offerGhost(
  { text, caret, privacy }: Draft & { caret: number },
  thread: Thread,
  post: (proposal: Proposal) => void,
  signal: AbortSignal,
): Promise<void> {
  const before = text.slice(0, caret);
  const ghost = await ghostFor({ before, after: text.slice(caret), privacy }, thread, signal);
  if (ghost && !signal.aborted) post({ type: "ghost", line: lineOf(before), ghost });
}

export async function offerRows(
  draft: Draft & Extract<FromTab, { type: "draft" }>,
  post: (proposal: Proposal) => void,
  signal: AbortSignal,
): Promise<void> {
  const { leaveHome, listOnArrow } = await settings.get();
  if ((draft.home && leaveHome) || (listOnArrow && draft.rowsWanted !== "summoned")) return;
  await suggest(draft, (offer) => post({ type: "offer", offer }), signal);
}

export async function countTaken({ saved, isGhost }: Extract<FromTab, { type: "taken" }>): Promise<void> {
  if (!isAllowed(await settings.get())) return;
  if (isGhost) await countGhostTaken();
  await addStats({ saved });
}
