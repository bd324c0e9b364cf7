// The few settings that a tab needs in order to act on a key at once.
import * as z from "zod/mini";
import type { TabSettings } from "../../protocol/tab";
import { isAllowed, settings } from "../base/settings";
import { stored } from "../base/stored";

// Until the user has taken so many ghosts, each has the name of its key beside it.
const GHOSTS_TO_LEARN = 3;
const ghostsTaken = stored({ area: "local", name: "ghostsTaken", version: 1, schema: z.catch(z.number(), 0) });

export async function tabSettings(isPrivateWindow: boolean): Promise<TabSettings> {
  const [current, taken] = await Promise.all([settings.get(), ghostsTaken.get()]);
  return {
    ghost: current.ghost,
    enterAsks: current.enterAsks,
    arrowOpensList: isAllowed(current) && current.listOnArrow && !current.leaveHome && !isPrivateWindow,
    teachesTab: taken < GHOSTS_TO_LEARN,
  };
}

export async function countGhostTaken(): Promise<void> {
  await ghostsTaken.update((count) => Math.min(count + 1, GHOSTS_TO_LEARN));
}
