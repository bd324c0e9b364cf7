// Works out from a table's first rows whether it has a header, and what its columns hold.
import { UNSPACED } from "../../../core/text/text";
import { Stop, type Answers } from "../messages";
import { cellMilliseconds, looksLikeDate } from "../times";
import { isColumnName, namesAnswers, namesQuestions, namesSpeakers, namesTimes, questionAmong } from "./names";
import { speakerOf, speakersAmong } from "./speakers";

// A title or a note may stand above the header.
const HEADER_WITHIN = 10;
const CELL_LENGTH_READ = 300;
const MAX_OPTIONS = 20;
// This share is small enough that one matching cell passes.
const ANY_SHARE = 0.001;

export type Rows = string[][];

export interface Layout {
  /** The rows before this one are the header and any titles. */
  firstRow: number;
  header: readonly string[];
  width: number;
  question: number;
  /** No other column holds sentences, so any cell too many is a part of the question. */
  hasOnlyQuestions: boolean;
  /** The column that says whose message a row is. */
  speaker: number | null;
  time: { column: number; name: string } | null;
}

/** Throws a `Stop` with a question for the user, where the rows leave a doubt that `answers` do not settle. */
export function layoutOf(rows: Rows, answers: Answers): Layout {
  const namedHeaderAt = namedHeaderIn(rows);
  // The index is -1 for a table without a header.
  const headerAt = namedHeaderAt >= 0 ? namedHeaderAt : unnamedHeaderIn(rows, answers);
  const header = rows[headerAt] ?? [];
  const body = rows.slice(headerAt + 1);
  const width = headerAt >= 0 ? header.length : widthOf(body);
  const evenRows = body.filter(({ length }) => length === width);
  // A column named "Searches" may hold counts, and not questions.
  const isNamed =
    namedHeaderAt >= 0 && (body.length === 0 || !columnsWhere(body, isFigure).includes(questionAmong(header)));
  const question = isNamed ? questionAmong(header) : Number(answers.column ?? onlyColumn(header, body));
  return {
    firstRow: headerAt + 1,
    width,
    header,
    question,
    hasOnlyQuestions: sentenceColumns(evenRows.length > 0 ? evenRows : body).every((column) => column === question),
    speaker: speakerColumn(header, body, question),
    time: timeColumn(header, body, question),
  };
}

/** The median width of the rows. */
export function widthOf(rows: Rows): number {
  return rows.map(({ length }) => length).sort((a, b) => a - b)[Math.floor(rows.length / 2)] ?? 0;
}

/** The columns in which at least `share` of the cells pass a test. */
export function columnsWhere(rows: Rows, passes: (cell: string) => boolean, share = 0.6): number[] {
  const columns = Array.from({ length: widthOf(rows) }, (_, column) => column);
  return columns.filter((column) => rows.filter((row) => passes(row[column] ?? "")).length >= share * rows.length);
}

export function sentenceColumns(rows: Rows): number[] {
  return columnsWhere(rows, isSentence, 1 / 3);
}

/** The row that names a column of questions, or -1. One word such as "search" is no proof, since a question can be that. */
export function namedHeaderIn(rows: Rows): number {
  const candidates = rows.slice(0, HEADER_WITHIN).map((row, at) => ({ row, at }));
  // Of a title such as "Questions" and the header below it, the header is the later.
  const header = candidates.findLast(({ row, at }) => {
    const column = questionAmong(row);
    const body = rows.slice(at + 1);
    if (column < 0 || row.some(isFigure) || body.some((below) => recurs(row, below, column))) return false;
    if (rows.slice(0, at).some((above) => filledCount(above) >= filledCount(row))) return false;
    const sentences = sentenceColumns(body);
    if (sentences.includes(column)) return true;
    // Short searches need no sentences, but a row far down that names the wrong column is no header.
    return !row.some(isSentence) && (at === 0 || sentences.length === 0 || row.every(isColumnName));
  });
  return header?.at ?? -1;
}

/** A value comes again in its column, beside other values. A header comes again only whole, where files were joined. */
function recurs(row: readonly string[], below: readonly string[], column: number): boolean {
  return below[column] === row[column] && !isSameRow(below, row);
}

export function isSameRow(a: readonly string[], b: readonly string[]): boolean {
  return (
    a.length === b.length && a.every((cell, column) => cell.trim().toLowerCase() === b[column]?.trim().toLowerCase())
  );
}

/** The first full row, if it is a header, or -1. */
function unnamedHeaderIn(rows: Rows, answers: Answers): number {
  const width = widthOf(rows);
  const at = rows.findIndex((row) => filledCount(row) > 1 && row.length >= width);
  const row = rows[at];
  if (!row || at >= HEADER_WITHIN || row.some(isFigure)) return -1;
  const body = rows.slice(at + 1);
  const sentences = sentenceColumns(body);
  const labelsOfFigures = columnsWhere(body, isFigure)
    .flatMap((column) => row[column]?.trim() ?? [])
    .filter(Boolean);
  if (labelsOfFigures.some(isColumnName) || (labelsOfFigures.length > 0 && !row.some(isSentence))) return at;
  if (row.some(isSentence) || row.some((_, column) => body.some((below) => recurs(row, below, column)))) return -1;
  if (at === 0 && row.some(isColumnName)) return at;
  if (sentences.length === 0 || sentences.some((column) => /\s/.test(row[column]?.trim() ?? ""))) return -1;

  if (answers.header) return answers.header === "yes" ? at : -1;
  const preview = (shown: Rows): string => shown.map((cells) => cells.join(", ")).join(" · ");
  const options = [
    { answer: "no", name: "", preview: preview(rows.slice(0, 2)) },
    { answer: "yes", name: "", preview: preview(body.slice(0, 2)) },
  ];
  throw new Stop({ about: "header", options });
}

/** The one column that can hold the questions. If several can, it throws a `Stop` that asks the user. */
function onlyColumn(header: readonly string[], body: Rows): number {
  const width = widthOf(body);
  const unanswered = (columns: number[]): number[] => columns.filter((column) => !namesAnswers(header[column] ?? ""));
  const sentences = unanswered(sentenceColumns(body));
  const worded = unanswered(
    columnsWhere(body, (cell) => /\p{L}/u.test(cell) && !isFigure(cell) && !speakerOf(cell), ANY_SHARE),
  );
  const [only, other] = sentences.length > 0 || header.length > 0 ? sentences : worded;
  if (width <= 1 || (only !== undefined && other === undefined)) return only ?? 0;
  const options = Array.from({ length: width }, (_, column) => ({
    answer: String(column),
    name: header[column] ?? String(column + 1),
    preview: body
      .slice(0, 2)
      .map((row) => row[column]?.slice(0, CELL_LENGTH_READ))
      .join(" · "),
  }));
  const readable = options.filter(({ preview }) => /\p{L}/u.test(preview)).slice(0, MAX_OPTIONS);
  throw new Stop(readable.length > 0 ? { about: "column", options: readable } : "empty");
}

/**
 * Finds the speakers' column by its name, or by its holding nothing but roles. Beside a column that is named for
 * questions only the name counts, since "AI" may there be a topic.
 */
function speakerColumn(header: readonly string[], body: Rows, question: number): number | null {
  const holdsRoles = (column: number): boolean => {
    const roles = body.map((row) => row[column] ?? "");
    const speakers = roles.map(speakersAmong(roles));
    return speakers.includes("user") && !speakers.includes(null);
  };
  const named = [...header.keys()].filter((column) => namesSpeakers(header[column] ?? ""));
  const unnamed = namesQuestions(header[question] ?? "") ? [] : [...Array(widthOf(body)).keys()].filter(holdsRoles);
  return [...named, ...unnamed].find((column) => column !== question) ?? null;
}

/**
 * Finds the column of times by its cells before its name, since "Time" may be a duration, beside a "Day". A named column
 * that cannot be read is still given, so that the user is told of it.
 */
function timeColumn(header: readonly string[], body: Rows, question: number): Layout["time"] {
  const named = [...header.keys()].filter((column) => namesTimes(header[column] ?? ""));
  const dated = columnsWhere(body, looksLikeDate, 0.1);
  const counted = columnsWhere(body, (cell) => cellMilliseconds(cell, null) > 0);
  const likeliestFirst = [
    ...named.filter((column) => dated.includes(column) || counted.includes(column)),
    ...dated,
    ...named,
  ];
  const column = likeliestFirst.find((other) => other !== question);
  return column === undefined ? null : { column, name: header[column]?.trim() ?? String(column + 1) };
}

function isSentence(cell: string): boolean {
  const start = cell.slice(0, CELL_LENGTH_READ).trim();
  const words = start.match(/\p{L}[\p{L}\p{M}']*/gu) ?? [];
  if (looksLikeDate(start) && words.length <= 4) return false;
  return /\s|[^ -~]/.test(start) && (words.length >= 3 || (UNSPACED.test(start) && words.join("").length >= 4));
}

/** A number or a date. */
function isFigure(cell: string): boolean {
  const start = cell.slice(0, CELL_LENGTH_READ).trim();
  return (/\d/.test(start) && !/\p{L}/u.test(start)) || (looksLikeDate(start) && !isSentence(start));
}

function filledCount(row: readonly string[]): number {
  return row.filter((cell) => cell.trim()).length;
}
