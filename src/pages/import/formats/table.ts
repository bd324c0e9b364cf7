// Reads a spreadsheet, saved as CSV or TSV with any separator. A file with another extension counts only if it has a header.
import { rowsIn, samplesOf, widthOf, type Rows } from "../delimited";
import { ANSWER, asked, HEADING, wholeText, type DocumentHead, type Format } from "../format";
import { orderOf } from "../times";
import { isColumnName } from "./names";
import { speakerOf } from "./speakers";
import { columnsWhere, isFigure, layoutOf, namedHeaderIn, type Layout } from "./table-layout";

// For a table of one column: a separator that does not occur in text.
const NO_SEPARATOR = "\x1f";
// Markdown has such a line under a header, and around code.
const RULE = /^[\s:`-]*$/;

export const table: Format = {
  kind: "table",
  fits: (documentHead) => separatorOf(documentHead) !== undefined,
  async *read(document, answers) {
    const separator = separatorOf(document) ?? NO_SEPARATOR;
    const rows = rowsDespiteOpenQuote(await wholeText(document), separator);
    const layout = layoutOf(rows, answers);
    const { firstRow, header, question, speaker, times } = layout;
    const body = rows.slice(firstRow).map((row) => rejoined(row, layout, separator));
    const timeIn = (row: readonly string[]): string => times.map((column) => row[column]).join(" ");
    const details = { order: orderOf(body.map(timeIn)), timeName: header[times[0] ?? -1] };
    yield* Array.from({ length: firstRow }, () => HEADING);
    for (const row of body) {
      // Concatenated files repeat their header.
      if (row.join() === header.join() || row.every((cell) => RULE.test(cell))) yield HEADING;
      else if (speakerOf(row[speaker ?? -1] ?? "") === "answerer") yield ANSWER;
      else yield asked(row[question] ?? "", timeIn(row), details);
    }
  },
};

/** In a list that was made by hand, a quote that is never closed is a part of its question. */
function rowsDespiteOpenQuote(text: string, separator: string): Rows {
  try {
    return rowsIn(text, separator);
  } catch {
    const hidden = text.replace(/"(?=[^"]*$)/, "\0");
    return rowsIn(hidden, separator).map((row) => row.map((cell) => cell.replace("\0", '"')));
  }
}

function separatorOf({ name, head }: DocumentHead): string | undefined {
  const isSavedAsTable = /\.[ct]sv$/i.test(name);
  const samples = samplesOf(head);
  const withHeader = samples.find(({ rows }) => {
    const header = rows[namedHeaderIn(rows)];
    return header && (isSavedAsTable || !runsOnInMost(rows) || header.every(isColumnName));
  });
  if (withHeader || !isSavedAsTable) return withHeader?.separator;
  const withEvenRows = samples.find(({ separator, rows }) => {
    const width = widthOf(rows);
    const even = rows.filter(({ length }) => length === width);
    const hasFigures = columnsWhere(even, isFigure).length > 0;
    return hasFigures || (even.length >= 0.8 * rows.length - 2 && (separator === "\t" || !runsOnInMost(even)));
  });
  return withEvenRows?.separator ?? NO_SEPARATOR;
}

/** Whether a sentence goes on over a separator: a space follows it, or it stands inside a number such as 10,000. */
function runsOn(before = "", after = ""): boolean {
  return (/\S$/.test(before) && after.startsWith(" ")) || (/\D\d{1,3}$/.test(before) && /^\d{3}(?!\d)/.test(after));
}

function runsOnInMost(rows: Rows): boolean {
  return rows.filter(([first, second]) => runsOn(first, second)).length >= rows.length / 2;
}

/** A hand-written row has too many cells if it contains an unquoted comma. This joins those cells again. */
function rejoined(row: readonly string[], { width, question }: Layout, separator: string): string[] {
  let excess = row.findLastIndex((cell) => cell.trim()) + 1 - width;
  const cells: string[] = [];
  for (const cell of row) {
    const endsQuestion = question === width - 1 && cells.length === width;
    const isJoined = excess > 0 && cells.length > 0 && (endsQuestion || runsOn(cells.at(-1), cell));
    cells.push(isJoined ? `${cells.pop() ?? ""}${separator}${cell}` : cell);
    if (isJoined) excess--;
  }
  return cells;
}
