// Why ArrowDown has found nothing to list, by what would give rows.

export const EMPTINESS = ["notTurnedOn", "noModel", "modelRests", "noKey", "noMatch"] as const;
export type Emptiness = (typeof EMPTINESS)[number];

/** The section of the settings that the line leads to. */
export const SECTION_FOR: Record<Emptiness, string> = {
  notTurnedOn: "top",
  noModel: "languageModel_title",
  modelRests: "languageModel_title",
  noKey: "keyTitle",
  noMatch: "askBoxTitle",
};
