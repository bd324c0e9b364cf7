import { MAX_FOUND } from "../../core/history/history-index";
import { MAX_ROWS, type RowKind } from "../../core/list/rows";

export const HISTORY_ROWS: RowKind = {
  source: "history",
  icon: "M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2M8 5v3l2 1.5",
  maxRows: MAX_FOUND,
  place: "leading",
  staysIf: "holds-words",
  taking: "replaces",
  isPast: true,
};

export const RECENT_ROWS: RowKind = { ...HISTORY_ROWS, maxRows: MAX_ROWS, place: "last", staysIf: "never" };
