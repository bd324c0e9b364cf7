// The ghosts and rows that a tab is offered, and the count of what it takes.
import * as z from "zod/mini";
import type { Thread } from "../../core/guess/thread";
import { lineOf } from "../../core/text/text";
import type { FromTab, Reply, ToTab } from "../../protocol/tab";
import { isAllowed, settings } from "../base/settings";
import type { Draft } from "../base/source";
import { stored } from "../base/stored";
import { addStats } from "../calls/usage";
import { ghostFor } from "../ghost";
import { suggest } from "../suggest";

// Until the user has taken so many ghosts, each has the name of its key beside it.
const GHOSTS_TO_LEARN = 3;
const ghostsTaken = stored("local", "ghostsTaken", z.catch(z.number(), 0));

export async function offerGhost(
  draft: Draft,
  thread: Thread,
  port: chrome.runtime.Port,
  signal: AbortSignal,
): Promise<void> {
  const [ghost, reply] = await Promise.all([ghostFor(draft, thread, signal), replier(port)]);
  if (ghost && !signal.aborted) reply({ type: "ghost", line: lineOf(draft.text), ghost });
}

export async function offerRows(
  draft: Draft & Extract<FromTab, { type: "draft" }>,
  port: chrome.runtime.Port,
  signal: AbortSignal,
): Promise<void> {
  const [{ leaveHome, listOnArrow }, reply] = await Promise.all([settings.get(), replier(port)]);
  if ((draft.home && leaveHome) || (listOnArrow && draft.rowsWanted !== "summoned")) return;
  await suggest(draft, (offer) => reply({ type: "offer", offer }), signal);
}

/** Returns a function that sends a reply, with the settings that the tab needs to act on it. */
async function replier(port: chrome.runtime.Port): Promise<(reply: Reply) => void> {
  const [{ ghost, enterAsks }, taken] = await Promise.all([settings.get(), ghostsTaken.get()]);
  const told = { ghost, enterAsks, teachesTab: taken < GHOSTS_TO_LEARN };
  return (reply) => port.postMessage({ ...reply, settings: told } satisfies ToTab);
}

export async function countTaken({ saved, isGhost }: Extract<FromTab, { type: "taken" }>): Promise<void> {
  if (!isAllowed(await settings.get())) return;
  if (isGhost) await ghostsTaken.update((count) => Math.min(count + 1, GHOSTS_TO_LEARN));
  await addStats({ saved });
}
