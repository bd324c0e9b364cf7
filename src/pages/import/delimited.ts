// Cuts CSV or TSV into rows and cells, with csv-parse.
import { CsvError, parse } from "csv-parse/browser/esm/sync";
import { MAX_COLUMNS } from "./limits";
import { StopReading } from "./messages";

export type Rows = string[][];

const SEPARATORS = ["\t", ";", "|", ","];
const SAMPLE_LENGTH = 50_000;

// Many programs write TSV with no quoting at all. That shows in a lone quote inside a cell, or in one that opens a cell
// and is still open in the next row.
const UNQUOTED_TSV = /[^\t\r\n"]"[^\t\r\n"]|\t"[^"\n\t]+\n[^"\t\n]+\t/;
// Excel may name the separator in a line of its own.
const SEPARATOR_LINE = /^\s*"?sep=."?\s*/i;

/** Each row that has any text. A `sample` is the start of a file, and so may end inside a cell. */
export function rowsIn(text: string, delimiter: string, isSample = false): Rows {
  try {
    const rows = parse(text.replace(SEPARATOR_LINE, ""), {
      delimiter,
      record_delimiter: ["\r\n", "\n", "\r"],
      quote: delimiter === "\t" && UNQUOTED_TSV.test(text) ? false : '"',
      relax_quotes: true,
      relax_column_count: true,
      skip_records_with_error: isSample,
    });
    if (rows.some(({ length }) => length > MAX_COLUMNS)) throw new StopReading("wide");
    return rows.filter((row) => row.some((cell) => cell.trim()));
  } catch (error) {
    throw error instanceof CsvError ? new StopReading("openQuote") : error;
  }
}

/** Parses the start of a text with each separator, and keeps the results that have more than one column. */
export function samplesOf(text: string): { separator: string; rows: Rows }[] {
  const start = text.slice(0, SAMPLE_LENGTH);
  const samples = SEPARATORS.map((separator) => ({ separator, rows: rowsIn(start, separator, true) }));
  return samples.filter(({ rows }) => widthOf(rows) > 1);
}

/** The median width of the rows. */
export function widthOf(rows: Rows): number {
  return rows.map(({ length }) => length).sort((a, b) => a - b)[Math.floor(rows.length / 2)] ?? 0;
}
