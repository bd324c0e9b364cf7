import { MAX_FOLLOW_UPS } from "../../core/guess/rewording";
import type { RowKind } from "../../core/list/rows";

export const FOLLOW_UP_ROWS: RowKind = {
  source: "device",
  icon: "M3 3h10v8H3zM1 13h14",
  maxRows: MAX_FOLLOW_UPS,
  place: "as-they-come",
  staysIf: "begins-alike",
  taking: "completes",
  isPast: false,
};
