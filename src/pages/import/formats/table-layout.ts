// Finds a table's header, and its columns of questions, roles and times. Where the layout is ambiguous, it asks the user.
import { UNSPACED } from "../../../core/text/text";
import { widthOf, type Rows } from "../delimited";
import { StopReading, type Answers, type Ambiguity } from "../messages";
import { isDate, millisecondsOf } from "../times";
import {
  isColumnName,
  namesAnswers,
  namesClock,
  namesQuestions,
  namesSpeakers,
  questionsAmong,
  timesAmong,
} from "./names";
import { holdsRoles, speakerOf } from "./speakers";

// A title or a note may stand above the header.
const HEADER_WITHIN = 10;
const SAMPLE_ROWS = 200;
const CELL_LENGTH_READ = 300;
const MAX_OPTIONS = 20;

export interface Layout {
  /** The rows before this one are the header and any titles. */
  firstRow: number;
  header: readonly string[];
  width: number;
  question: number;
  speaker: number | undefined;
  /** The column of the date, and any that has the time of day beside it. */
  times: number[];
}

/** Throws a `StopReading` with a question for the user, where the rows leave an ambiguity that `answers` do not settle. */
export function layoutOf(all: Rows, answers: Answers): Layout {
  const rows = all.slice(0, SAMPLE_ROWS);
  const namedAt = namedHeaderIn(rows);
  const firstRow = namedAt >= 0 ? namedAt + 1 : rowsAboveBody(rows, answers);
  const header = rows[firstRow - 1] ?? [];
  const body = rows.slice(firstRow);
  const width = firstRow > 0 ? header.length : widthOf(body);
  const question = questionColumn(header, body, answers);
  const others = [...Array(width).keys()].filter((column) => column !== question);
  // Beside a column that is named for questions, "AI" may be a topic or a source.
  const mayHoldRoles = (column: number): boolean =>
    namesSpeakers(header[column] ?? "") || !namesQuestions(header[question] ?? "");
  const speaker = others.filter(mayHoldRoles).find((column) =>
    holdsRoles(
      header[column] ?? "",
      body.map((row) => row[column] ?? ""),
    ),
  );
  return { firstRow, header, width, question, speaker, times: timeColumns(header, body, others) };
}

/** The columns in which at least `share` of the cells pass a test. */
export function columnsWhere(rows: Rows, passes: (cell: string) => boolean, share = 0.6): number[] {
  const sample = rows.slice(0, SAMPLE_ROWS);
  const count = (column: number): number =>
    sample.filter((row) => passes(row[column]?.slice(0, CELL_LENGTH_READ) ?? "")).length;
  return [...Array(widthOf(sample)).keys()].filter((column) => count(column) >= share * sample.length);
}

/** The index of the header that names a question column, or -1. Only a title, which fills fewer cells, may be above it. */
export function namedHeaderIn(rows: Rows): number {
  return rows.slice(0, HEADER_WITHIN).findLastIndex((row, at) => {
    const [column] = questionsAmong(row);
    if (column === undefined || row.some(isFigure)) return false;
    if (rows.slice(0, at).some((above) => filledCount(above) >= filledCount(row))) return false;
    // A cell such as "search" may be data in a row that also holds a question, and not a column's name.
    return namesQuestions(row[column] ?? "") && row.some(isSentence)
      ? sentenceColumns(rows.slice(at + 1)).includes(column)
      : !row.some(isSentence);
  });
}

/** How many rows the header and any title above it take up, in a table where no column is named for questions. */
function rowsAboveBody(rows: Rows, answers: Answers): number {
  const width = widthOf(rows);
  const at = rows.findIndex((row) => filledCount(row) > 1 && row.length >= width);
  const row = rows[at];
  if (!row || at >= HEADER_WITHIN || row.some(isFigure)) return 0;
  const body = rows.slice(at + 1);
  if (row.some((cell, column) => cell.trim() && body.some((below) => below[column] === cell))) return 0;
  const labelsFigures = columnsWhere(body, isFigure).some((column) => /\p{L}{2}/u.test(row[column] ?? ""));
  const isHeader = row.some(isSentence)
    ? row.some(namesAnswers) || (labelsFigures && row.some(isColumnName))
    : labelsFigures || row.some(isColumnName);
  if (isHeader || answers.header === "yes") return at + 1;
  const mayBeHeader =
    labelsFigures ||
    sentenceColumns(body).some((column) => !/\S\s+\S/.test(row[column] ?? "") && !row.some(isSentence));
  if (!mayBeHeader || answers.header) return 0;
  const option = (answer: string, shown: Rows): Ambiguity["options"][number] => ({
    answer,
    name: "",
    preview: shown.map((cells) => cells.join(", ")).join(" · "),
  });
  throw new StopReading({
    about: "header",
    options: [option("no", rows.slice(0, 2)), option("yes", body.slice(0, 2))],
  });
}

/** The best-named column, or else the only one that can hold questions. */
function questionColumn(header: readonly string[], body: Rows, answers: Answers): number {
  if (Math.max(header.length, widthOf(body)) <= 1) return 0;
  // A column named "Searches" may hold counts.
  const figures = columnsWhere(body, isFigure);
  const named = questionsAmong(header.map((name, column) => (figures.includes(column) ? "" : name)));
  const worded = columnsWhere(
    body,
    (cell) => /\p{L}/u.test(cell) && !isFigure(cell) && !speakerOf(cell),
    1 / SAMPLE_ROWS,
  );
  const unanswered = (columns: number[]): number[] => columns.filter((column) => !namesAnswers(header[column] ?? ""));
  const [only, other] =
    [named, unanswered(sentenceColumns(body)), unanswered(worded)].find(({ length }) => length > 0) ?? [];
  if (only !== undefined && other === undefined) return only;
  if (worded.includes(Number(answers.column))) return Number(answers.column);
  const options = worded.slice(0, MAX_OPTIONS).map((column) => ({
    answer: String(column),
    name: header[column] ?? String(column + 1),
    preview: body
      .slice(0, 2)
      .map((row) => row[column]?.slice(0, CELL_LENGTH_READ))
      .join(" · "),
  }));
  throw new StopReading(options.length > 0 ? { about: "column", options } : "empty");
}

/** A column named as a date is returned even if unreadable, so that the user is told. "Time" may also be a duration. */
function timeColumns(header: readonly string[], body: Rows, candidates: readonly number[]): number[] {
  const named = timesAmong(header).filter((column) => candidates.includes(column));
  const readable = columnsWhere(body, (cell) => millisecondsOf(cell, "day") > 0, 0.1);
  const unnamed = columnsWhere(body, isDate, 0.1).filter(
    (column) => candidates.includes(column) && !/date/i.test(header[column] ?? ""),
  );
  const date = named.find((column) => readable.includes(column)) ?? unnamed[0] ?? named[0];
  if (date === undefined) return [];
  const clocks = columnsWhere(body, (cell) => /^\s*\d\d?:\d\d/.test(cell));
  const hasOwnClock = body.some((row) => row[date]?.includes(":"));
  return [
    date,
    ...clocks.filter((column) => !hasOwnClock && column !== date && namesClock(header[column] ?? "time")).slice(0, 1),
  ];
}

function sentenceColumns(rows: Rows): number[] {
  return columnsWhere(rows, isSentence, 1 / 3);
}

function isSentence(cell: string): boolean {
  const start = cell.slice(0, CELL_LENGTH_READ).trim();
  const words = start.match(/\p{L}[\p{L}\p{M}']*/gu) ?? [];
  const isLongEnough = words.length >= 3 || (UNSPACED.test(start) && words.join("").length >= 4);
  return isLongEnough && /\s|[^ -~]/.test(start) && !isDate(start) && !isColumnName(start);
}

/** A number or a date. */
export function isFigure(cell: string): boolean {
  return /\d/.test(cell) && (!/\p{L}/u.test(cell) || isDate(cell));
}

function filledCount(row: readonly string[]): number {
  return row.filter((cell) => cell.trim()).length;
}
