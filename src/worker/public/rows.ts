import { MAX_ROWS, type RowKind } from "../../core/list/rows";

export const PUBLIC_ROWS: RowKind = {
  source: "public",
  icon: "M7 2.5a4.5 4.5 0 1 0 0 9 4.5 4.5 0 0 0 0-9M10.3 10.3l3.2 3.2",
  maxRows: MAX_ROWS,
  maxRowsWhileAwaiting: 2,
  place: "as-they-come",
  staysIf: "begins-alike",
  taking: "completes",
  isPast: false,
};
