import type { RowKind } from "../../core/list/rows";

export const SAVED_ROWS: RowKind = {
  source: "saved",
  icon: "M4 2.5h8v11l-4-3-4 3z",
  isAccented: true,
  maxRows: 3,
  place: "first",
  staysIf: "holds-words",
  taking: "as-prompt",
  isPast: false,
};

export const SAVED_ROWS_IN_EMPTY_BOX: RowKind = { ...SAVED_ROWS, maxRows: 4, place: "trailing", staysIf: "never" };
