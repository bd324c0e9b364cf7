// A spreadsheet, saved as CSV or TSV with any separator.
import { rowsIn } from "../delimited";
import { ANSWER, asked, HEADING, wholeText, type Format, type DocumentHead } from "../format";
import { cellMilliseconds, looksLikeDate, orderOf } from "../times";
import { speakersAmong } from "./speakers";
import {
  columnsWhere,
  isSameRow,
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
// Markdown draws this under a header.
const RULE = /^[\s:-]*$/;

export const table: Format = {
  kind: "table",
  fits: (documentHead) => separatorOf(documentHead) !== undefined,
  async *read(document, answers) {
    const separator = separatorOf(document) ?? ",";
    const text = tidied(await wholeText(document));
    const sample = sampleOf(text, separator);
    const layout = layoutOf(sample, answers);
    const { firstRow, header, question, speaker, time } = layout;
    const roleIn = (row: readonly string[]): string => (speaker === null ? "" : (row[speaker] ?? ""));
    const speakerOf = speakersAmong(sample.map(roleIn));

    function* body(): Generator<string[]> {
      let index = 0;
      for (const row of rowsIn(text, separator)) {
        if (index >= firstRow) yield mended(row, layout, separator);
        index++;
      }
    }
    function* times(): Generator<string | undefined> {
      if (time) for (const row of body()) yield row[time.column];
    }

    const order = orderOf(times());
    yield* Array.from({ length: firstRow }, () => HEADING);
    for (const row of body()) {
      // Files that were joined have their header again.
      if (isSameRow(row, header) || row.every((cell) => RULE.test(cell))) {
        yield HEADING;
        continue;
      }
      if (speakerOf(roleIn(row)) === "answerer") {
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
  for (const row of rowsIn(text, separator)) {
    sample.push(row);
    if (sample.length === SAMPLE_ROWS) break;
  }
  return sample;
}

/** The separator, if the text is a table. Sentences have commas too, so a file not saved as one needs more proof. */
function separatorOf({ name, head }: DocumentHead): string | undefined {
  const isSavedAsTable = /\.[ct]sv$/i.test(name);
  const tables = SEPARATORS.map((separator) => ({ separator, rows: sampleOf(tidied(head), separator) })).filter(
    ({ rows }) => widthOf(rows) > 1,
  );
  const withNamedHeader = tables.find(
    ({ separator, rows }) => namedHeaderIn(rows) >= 0 && (isSavedAsTable || !isProse(rows, separator)),
  );
  const withEvenRows = tables.find(({ separator, rows }) => {
    const width = widthOf(rows);
    const body = rows.filter(({ length }) => length === width);
    const sentences = sentenceColumns(body);
    const hasDates = columnsWhere(body, looksLikeDate).length > 0;
    if (hasDates && sentences.length === 1) return true;
    const isRagged = body.length < 0.8 * rows.length - 2;
    if (isRagged) return false;
    return isSavedAsTable ? !isProse(body, separator) : separator === "\t" && sentences.length > 0;
  });
  return (withNamedHeader ?? withEvenRows)?.separator ?? (isSavedAsTable ? NO_SEPARATOR : undefined);
}

/** Whether a sentence goes on over a separator: a space follows it, or it stands inside a number such as 10,000. */
function runsOn(before = "", after = ""): boolean {
  return after.startsWith(" ") || (/\D\d{1,3}$/.test(before) && /^\d{3}(?!\d)/.test(after));
}

/** The cells of a table seldom run on, and then beside a column of numbers. */
function isProse(rows: Rows, separator: string): boolean {
  const runningOn = rows.filter(([first, second]) => runsOn(first, second));
  const hasColumnOfFigures = columnsWhere(rows, (cell) => /^\s*\d[\d./:-]*$/.test(cell)).length > 0;
  return /[,;]/.test(separator) && runningOn.length >= rows.length / 2 && !hasColumnOfFigures;
}

/** A row that was written by hand is too wide if a comma in it has no quotes. Its cells are joined again. */
function mended(row: readonly string[], { width, question, hasOnlyQuestions }: Layout, separator: string): string[] {
  let excess = row.findLastIndex((cell) => cell.trim()) + 1 - width;
  const cells: string[] = [];
  for (const cell of row) {
    const followsQuestion = cells.length === question + 1 && !looksLikeDate(cell);
    const goesOn = runsOn(cells.at(-1), cell) || (followsQuestion && (hasOnlyQuestions || question === width - 1));
    if (excess > 0 && goesOn && cells.length > 0) {
      cells.push(`${cells.pop() ?? ""}${separator}${cell}`);
      excess--;
    } else cells.push(cell);
  }
  return cells;
}
