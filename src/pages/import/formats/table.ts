// A spreadsheet, saved as CSV or TSV with any separator.
import Papa from "papaparse";
import { UNSPACED } from "../../../core/text/text";
import { asked, wholeText, type Format } from "../format";
import { Stop } from "../messages";
import { ANSWER_NAME, questionAmong, TIME_NAME } from "./names";

const SEPARATORS = ["\t", ";", "|", ","];
const SAMPLE_ROWS = 200;
// A title or a note may stand above the header.
const HEADER_WITHIN = 10;

type Rows = string[][];

function rowsOf(text: string, delimiter: string, preview = 0): Rows {
  // Excel may name the separator in a line of its own. Line ends may be mixed, which the library does not expect.
  const plain = text.replace(/^\s*"?sep=."?\s*/i, "").replace(/\r\n?/g, "\n");
  return Papa.parse<string[]>(plain, { delimiter, preview, newline: "\n", skipEmptyLines: "greedy" }).data;
}

/** The width of most rows. */
function widthOf(rows: Rows): number {
  return rows.map(({ length }) => length).sort((a, b) => a - b)[Math.floor(rows.length / 2)] ?? 0;
}

function headerIn(rows: Rows): number {
  const width = widthOf(rows);
  // Of a title such as "Questions" and the header below it, the header has more cells filled.
  const filled = (row: readonly string[]): number => row.filter((cell) => cell.trim()).length;
  const named = rows.slice(0, HEADER_WITHIN).filter((row) => row.length >= width && questionAmong(row) >= 0);
  return rows.indexOf(named.sort((a, b) => filled(b) - filled(a))[0] ?? []);
}

/** The separator, if the text is a table. Sentences have commas too, so a file not saved as one needs more proof. */
function separatorOf(name: string, head: string): string | undefined {
  const isSavedAsTable = /\.[ct]sv$/i.test(name);
  const tables = SEPARATORS.map((separator) => ({ separator, rows: rowsOf(head, separator, SAMPLE_ROWS) })).filter(
    ({ rows }) => widthOf(rows) > 1,
  );
  const named = tables.find(({ rows }) => rows[headerIn(rows)]?.every((cell) => isSavedAsTable || !isSentence(cell)));
  const even = tables.find(({ separator, rows }) => {
    const body = rows.filter(({ length }) => length === widthOf(rows));
    const isProse =
      separator === "," && body.every(([, second]) => second?.startsWith(" ")) && sentenceColumns(body).length !== 1;
    return (
      body.length >= 0.8 * rows.length - 2 &&
      (isSavedAsTable ? !isProse : separator === "\t" && sentenceColumns(body).length === 1)
    );
  });
  // With one column, any separator that is not there will do.
  return (named ?? even)?.separator ?? (isSavedAsTable ? "\x1f" : undefined);
}

function isSentence(cell: string): boolean {
  const words = cell.match(/\p{L}[\p{L}\p{M}']*/gu) ?? [];
  return /\s|[^ -~]/.test(cell.trim()) && (words.length >= 3 || (UNSPACED.test(cell) && words.join("").length >= 4));
}

function sentenceColumns(rows: Rows): number[] {
  const columns = Array.from({ length: widthOf(rows) }, (_, column) => column);
  return columns.filter((column) => rows.filter((row) => isSentence(row[column] ?? "")).length >= rows.length / 3);
}

export const table: Format = {
  kind: "table",
  fits: ({ name, head }) => separatorOf(name, head) !== undefined,
  async *read(document, answers) {
    const all = rowsOf(await wholeText(document), separatorOf(document.name, document.head) ?? ",");
    const sample = all.slice(0, SAMPLE_ROWS);
    const named = headerIn(sample);
    const at = named >= 0 ? named : unnamedHeaderIn(sample);
    const [header = [], rows] = [all[at], all.slice(at + 1)];
    const column =
      named >= 0 ? questionAmong(header) : Number(answers.column ?? onlyColumn(header, rows.slice(0, SAMPLE_ROWS)));
    const time = header.findIndex((name, index) => index !== column && TIME_NAME.test(name));
    for (const row of rows)
      yield asked(row[column] ?? "", time >= 0 ? row[time] : row.find((cell) => /^\d{4}-/.test(cell)));
  },
};

/** A first full row of short labels, with no number and no sentence in it. */
function unnamedHeaderIn(rows: Rows): number {
  const width = widthOf(rows);
  const at = rows.findIndex((row) => row.length >= width && row.filter((cell) => cell.trim()).length > 1);
  const isLabels = rows[at]?.every((cell) => !/^[\d\s\p{P}]*\d/u.test(cell) && !isSentence(cell));
  return isLabels ? at : Math.max(-1, at - 1);
}

function onlyColumn(header: readonly string[], rows: Rows): number {
  const sentences = sentenceColumns(rows).filter((column) => !ANSWER_NAME.test(header[column] ?? ""));
  const width = widthOf(rows);
  if (width <= 1 || sentences.length === 1) return sentences[0] ?? 0;
  const options = Array.from({ length: width }, (_, column) => ({
    answer: String(column),
    name: header[column] ?? String(column + 1),
    preview: rows
      .slice(0, 2)
      .map((row) => row[column])
      .join(" · "),
  }));
  throw new Stop({ about: "column", options: options.filter(({ preview }) => /\p{L}/u.test(preview)) });
}
