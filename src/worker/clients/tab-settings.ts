// The few settings that a tab needs in order to handle a keystroke synchronously.
import * as z from "zod/mini";
import { MODELS } from "../../local-model/models/catalog";
import { isGuessing } from "../../protocol/settings";
import { Tip, type TabSettings } from "../../protocol/tab";
import { isAllowed, settings } from "../base/settings";
import { listOf, stored } from "../base/stored";
import { isLocalModelInUse } from "../local-model/state";

// Until the user has taken this many ghosts, each is shown with a hint to press Tab.
const GHOSTS_TO_LEARN = 3;
const ghostsTaken = stored({ area: "local", name: "ghostsTaken", version: 1, schema: z.catch(z.number(), 0) });
const shownTips = stored({ area: "local", name: "taughtTips", version: 1, schema: listOf(Tip) });

export async function tabSettings(isPrivateWindow: boolean): Promise<TabSettings> {
  const [current, taken] = await Promise.all([settings.get(), ghostsTaken.get()]);
  return {
    ghost: current.greyText !== "off",
    enterAsks: current.enterAsks,
    arrowOpensList: isAllowed(current) && current.listOnArrow && !current.leaveHome && !isPrivateWindow,
    showsTabHint: taken < GHOSTS_TO_LEARN,
    tabAsks: taken >= GHOSTS_TO_LEARN && isGuessing(current),
    tips: isAllowed(current) && !isPrivateWindow ? await tipsDue() : [],
  };
}

async function tipsDue(): Promise<Tip[]> {
  const [known, hasFollowUps] = await Promise.all([shownTips.get(), isLocalModelInUse(MODELS.language)]);
  return Tip.options.filter((tip) => !known.includes(tip) && (tip !== "followUps" || hasFollowUps));
}

export async function noteTipShown(tip: Tip): Promise<void> {
  if (isAllowed(await settings.get())) await shownTips.update((known) => [...new Set([...known, tip])]);
}

export async function countGhostTaken(): Promise<void> {
  await ghostsTaken.update((count) => Math.min(count + 1, GHOSTS_TO_LEARN));
}
