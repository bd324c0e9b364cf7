// Shows on the toolbar icon that the extension is paused, or that it has a problem which the user can fix.
import { isAboutLimit, type Problem } from "../../core/calls/faults";
import { describe, t } from "../../protocol/strings";
import { settings } from "../base/settings";
import { nextMidnight } from "../calls/days";
import { savingProblem } from "../history/recording";
import { modelState } from "../remote-model/state";

const ALARM = "badge";
const RED = "#b3261e";
const GREY = "#5f6b6d";

export async function updateBadge(): Promise<void> {
  const state = await modelState();
  const problem = (await savingProblem()) ?? (state.status === "stopped" ? state.problem : null);
  const { text, color, title } = lookOf(problem, (await settings.get()).enabled);
  // The daily limit resets at midnight, when the worker is seldom awake, so an alarm wakes it to clear the badge.
  const endsToday = isAboutLimit(problem);
  await Promise.all([
    chrome.action.setBadgeText({ text }),
    chrome.action.setBadgeBackgroundColor({ color }),
    chrome.action.setTitle({ title }),
    endsToday ? chrome.alarms.create(ALARM, { when: nextMidnight() }) : chrome.alarms.clear(ALARM),
  ]);
}

function lookOf(problem: Problem | null, isEnabled: boolean): { text: string; color: string; title: string } {
  if (problem) return { text: "!", color: RED, title: describe(problem) };
  if (isEnabled) return { text: "", color: GREY, title: t("name") };
  return { text: t("badgePaused"), color: GREY, title: t("paused") };
}
