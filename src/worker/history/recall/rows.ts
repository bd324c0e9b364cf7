import type { RowKind } from "../../../core/list/rows";

// The recall model gives a row from this cosine. The benchmark reads it, so it stands in a file that needs no browser.
export const MIN_COSINE_ON_DEVICE = 0.55;

export const RELATED_ROWS: RowKind = {
  source: "related",
  icon: "M2.5 6c3.5-4 7.5 4 11 0M2.5 10.5c3.5-4 7.5 4 11 0",
  maxRows: 2,
  // These rows come last, after a pause, when the list may be full.
  place: "reserved",
  staysIf: "never",
  taking: "replaces",
  isPast: true,
};
