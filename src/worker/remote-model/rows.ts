import type { RowKind } from "../../core/list/rows";

export const MODEL_ROWS: RowKind = {
  source: "model",
  icon: "M8 2c.6 3.6 2.4 5.4 6 6-3.6.6-5.4 2.4-6 6-.6-3.6-2.4-5.4-6-6 3.6-.6 5.4-2.4 6-6",
  isAccented: true,
  maxRows: 5,
  place: "as-they-come",
  staysIf: "begins-alike",
  taking: "completes",
  isPast: false,
};
