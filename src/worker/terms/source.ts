// Rows that put a term of the open thread in the draft.
import type { RowKind } from "../../core/list/rows";
import { MAX_TERM_ROWS, rankTerms, termRows } from "../../core/terms/listing";
import { MAX_LINE_LENGTH } from "../../core/text/text";
import type { Source } from "../base/source";

const TERM_ROWS: RowKind = {
  source: "term",
  icon: "M4 10.5 8 2l4 8.5M5.5 7.5h5M3 13.5h10",
  maxRows: MAX_TERM_ROWS,
  place: "trailing",
  staysIf: "begins-alike",
  taking: "as-term",
  isPast: false,
};

export const termSource: Source = {
  rows: TERM_ROWS,
  remote: false,
  runsOnShortLine: true,
  // An empty box gets terms only if every source that was started before this one has nothing.
  isFallbackFor: (_, line) => !line,
  isOn: (settings) => settings.agreed,
  // The rows are computed at every keystroke, so that ArrowDown can also add them to a list that is already open.
  async run({ line, lineHoldsSecret, passagesWithTerms }, offer) {
    if (line.length > MAX_LINE_LENGTH) return;
    const rows = termRows(line, rankTerms(await passagesWithTerms()));
    if (rows.length > 0 && !lineHoldsSecret()) offer(rows.map((text) => ({ text, waitsFor: "arrow" })));
  },
};
