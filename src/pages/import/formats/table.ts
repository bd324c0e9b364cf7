// A spreadsheet, saved as CSV or TSV with any separator.
import { rowsIn } from "../delimited";
import { ANSWER, asked, HEADING, wholeText, type Format, type Opening } from "../format";
import { cellMilliseconds, looksLikeDate, orderOf } from "../times";
import { speakerOf } from "./names";
import {
  columnsWhere,
  layoutOf,
  namedHeaderIn,
  sentenceColumns,
  widthOf,
  type Layout,
  type Rows,
} from "./table-layout";

const SEPARATORS = ["\t", ";", "|", ","];
// With one column, any separator that is not there will do.
const NO_SEPARATOR = "\x1f";
const SAMPLE_ROWS = 200;

export const table: Format = {
  kind: "table",
  fits: (opening) => separatorOf(opening) !== undefined,
  async *read(document, answers) {
    const separator = separatorOf(document) ?? ",";
    const text = tidied(await wholeText(document));
    const layout = layoutOf(sampleOf(text, separator), answers);
    const { firstRow, question, speaker, time } = layout;

    function* body(): Generator<string[]> {
      let index = 0;
      for (const row of rowsIn(text, separator)) if (index++ >= firstRow) yield mended(row, layout, separator);
    }
    function* times(): Generator<string | undefined> {
      if (time) for (const row of body()) yield row[time.column];
    }

    const order = orderOf(times());
    yield* Array.from({ length: firstRow }, () => HEADING);
    for (const row of body()) {
      if (speaker !== null && speakerOf(row[speaker] ?? "") === "answerer") {
        yield ANSWER;
        continue;
      }
      const cell = time ? row[time.column]?.trim() : undefined;
      const at = cellMilliseconds(cell, order);
      if (time && cell && Number.isNaN(at)) document.onUnreadDates(time.name);
      yield asked(row[question] ?? "", at);
    }
  },
};

/** Excel may name the separator in a line of its own, and line ends may be mixed. */
function tidied(text: string): string {
  return text.replace(/^\s*"?sep=."?\s*/i, "").replace(/\r\n?/g, "\n");
}

function sampleOf(text: string, separator: string): Rows {
  const sample: Rows = [];
  for (const row of rowsIn(text, separator)) if (sample.push(row) === SAMPLE_ROWS) break;
  return sample;
}

/** The separator, if the text is a table. Sentences have commas too, so a file not saved as one needs more proof. */
function separatorOf({ name, head }: Opening): string | undefined {
  const isSavedAsTable = /\.[ct]sv$/i.test(name);
  const tables = SEPARATORS.map((separator) => ({ separator, rows: sampleOf(tidied(head), separator) })).filter(
    ({ rows }) => widthOf(rows) > 1,
  );
  const named = tables.find(
    ({ separator, rows }) => namedHeaderIn(rows) >= 0 && (isSavedAsTable || !isProse(rows, separator)),
  );
  const even = tables.find(({ separator, rows }) => {
    const width = widthOf(rows);
    const body = rows.filter(({ length }) => length === width);
    const hasQuestionColumn = sentenceColumns(body).length === 1;
    const hasDates = columnsWhere(body, looksLikeDate).length > 0;
    if (hasDates && hasQuestionColumn) return true;
    if (body.length < 0.8 * rows.length - 2) return false;
    return isSavedAsTable ? !isProse(body, separator) : separator === "\t" && hasQuestionColumn;
  });
  return (named ?? even)?.separator ?? (isSavedAsTable ? NO_SEPARATOR : undefined);
}

/** In a sentence a space follows each comma or semicolon. In a table it seldom does, and then by a column of numbers. */
function isProse(rows: Rows, separator: string): boolean {
  const spaced = rows.filter(([, second]) => second?.startsWith(" "));
  const hasColumnOfFigures = columnsWhere(rows, (cell) => /^\s*\d[\d./:-]*$/.test(cell)).length > 0;
  return /[,;]/.test(separator) && spaced.length >= rows.length / 2 && !hasColumnOfFigures;
}

/** A row that was written by hand is too wide if a comma in it has no quotes. Its cells are joined again. */
function mended(row: readonly string[], { width, question }: Layout, separator: string): string[] {
  let excess = row.findLastIndex((cell) => cell.trim()) + 1 - width;
  const cells: string[] = [];
  for (const cell of row) {
    const goesOn = cell.startsWith(" ") || (cells.length === width && question === width - 1);
    if (excess > 0 && goesOn && cells.length > 0) {
      cells.push(`${cells.pop() ?? ""}${separator}${cell}`);
      excess--;
    } else cells.push(cell);
  }
  return cells;
}
