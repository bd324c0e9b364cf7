import type { RowKind } from "../../../core/list/rows";

export const RELATED_ROWS: RowKind = {
  source: "related",
  icon: "M2.5 6c3.5-4 7.5 4 11 0M2.5 10.5c3.5-4 7.5 4 11 0",
  maxRows: 1,
  // A row by meaning comes last, after a pause, and has been paid for.
  place: "reserved",
  staysIf: "never",
  taking: "replaces",
  isPast: true,
};
