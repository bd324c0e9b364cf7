// Why ArrowDown has found nothing to list, by what would give rows.

export const EMPTY_REASONS = [
  "notTurnedOn",
  "incognito",
  "tooShort",
  "noPrompt",
  "noModel",
  "modelRests",
  "noKey",
  "noMatch",
] as const;
export type EmptyReason = (typeof EMPTY_REASONS)[number];

/** The section of the settings that the line leads to, for each reason that a setting could remove. */
export const SECTION_FOR: Partial<Record<EmptyReason, string>> = {
  notTurnedOn: "consentTitle",
  noPrompt: "promptsTitle",
  noModel: "languageModel_title",
  modelRests: "languageModel_title",
  noKey: "keyTitle",
  noMatch: "askBoxTitle",
};
