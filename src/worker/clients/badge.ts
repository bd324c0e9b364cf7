import { describe, t } from "../../protocol/strings";
import { modelState } from "../model/state";
import { settings } from "../base/settings";

/** Shows on the toolbar that the extension is paused, or that it has a problem which the user can mend. */
export async function updateBadge(): Promise<void> {
  const state = await modelState();
  const { text, color, title } =
    state.status === "stopped"
      ? { text: "!", color: "#b3261e", title: describe(state.problem) }
      : (await settings.get()).enabled
        ? { text: "", color: "#5f6b6d", title: t("name") }
        : { text: t("badgePaused"), color: "#5f6b6d", title: t("paused") };
  await Promise.all([
    chrome.action.setBadgeText({ text }),
    chrome.action.setBadgeBackgroundColor({ color }),
    chrome.action.setTitle({ title }),
  ]);
}
