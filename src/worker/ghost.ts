import type { Ghost } from "../core/list/ghost";
import { lineOf, restOf } from "../core/text/text";
import { settings } from "./base/settings";
import type { Draft } from "./base/source";
import { indexFor } from "./history/questions";

/** The ghost that can be made on this device, if any is likely enough. */
export async function ghostFor(draft: Draft): Promise<Ghost | null> {
  const { enabled, ghost, historyRows } = await settings.get();
  if (!enabled || !ghost || !historyRows || draft.privacy === "private-window") return null;
  const line = lineOf(draft.text);
  const past = (await indexFor(line)).ghostFor(line);
  const rest = past && restOf(past, line);
  return rest ? { kind: "past", rest } : null;
}
