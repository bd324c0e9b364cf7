// Why ArrowDown has found nothing to list, and where in the settings a notice in the list leads.
import { isAboutLimit, type Problem } from "../calls/faults";

export type EmptyReason =
  "notTurnedOn" | "incognito" | "tooShort" | "noPrompt" | "noModel" | "modelRests" | "noKey" | "noMatch";

/** The ids of places in the settings. The empty one is the top of the page, which names any problem. */
export const SETTINGS_PLACES = [
  "",
  "consentTitle",
  "askBoxTitle",
  "promptsTitle",
  "languageModel_title",
  "api-key",
  "server-key",
  "daily-limit",
] as const;
export type SettingsPlace = (typeof SETTINGS_PLACES)[number];

/** For each reason that a setting can fix, where that setting is. */
export const PLACE_FOR: Partial<Record<EmptyReason, SettingsPlace>> = {
  notTurnedOn: "consentTitle",
  noPrompt: "promptsTitle",
  noModel: "languageModel_title",
  modelRests: "languageModel_title",
  noKey: "api-key",
  noMatch: "askBoxTitle",
};

export function placeToFix(problem: Problem): SettingsPlace {
  if (isAboutLimit(problem)) return "daily-limit";
  if (problem.kind !== "refused") return "";
  return problem.server ? "server-key" : "api-key";
}
