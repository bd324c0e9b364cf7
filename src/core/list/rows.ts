// The rows of the list: how those of several sources are merged, and which of them stay as the line changes.
import type { OfferedPrompt } from "../prompts/prompt";
import { promptSearchIn } from "../prompts/search";
import { matcher } from "../text/match";
import { beginsWith, foldWhole, keepingTyped } from "../text/text";

export const MAX_ROWS = 8;

/** Where each place lies in the list, from the top. */
const PLACE_ORDER = { first: 0, leading: 1, "as-they-come": 2, reserved: 2, trailing: 3, last: 4 };

/** How a source's rows look and behave. It is plain data that goes with each row, so the list knows no source by name. */
export interface RowKind {
  /** The source's name, which is the row's `data-source`. */
  source: string;
  /** The path of an SVG that is 16 units square. */
  icon: string;
  /** The icon has the accent colour. */
  isAccented?: true;
  maxRows: number;
  /** A lower limit, for while room is kept for a slower source. */
  maxRowsWhileAwaiting?: number;
  /**
   * Each offer ranks the `first`, the `leading` and the `trailing` rows anew. The others keep the order in which they came, and a
   * `reserved` one pushes out the last of the rest if the list is full.
   */
  place: keyof typeof PLACE_ORDER;
  /** At an edit a row stays if it holds the line's words, or if it begins with the line, or never. */
  staysIf: "holds-words" | "begins-alike" | "never";
  /**
   * Taking a row replaces the line, or keeps the typed letters and adds the rest. A prompt and a term replace it too, but
   * are only a part of a question, so Enter never asks them at once. A choice fills a blank.
   */
  taking: "replaces" | "completes" | "as-prompt" | "as-term" | "as-choice";
  /** The rows are past questions, which can be forgotten or saved, and may lead to a thread. */
  isPast: boolean;
}

export interface Row {
  text: string;
  kind: RowKind;
  /** How long ago a past question was asked, in words. */
  age?: string;
  /** A saved prompt's short name, and its title. */
  name?: string;
  title?: string;
  prompt?: Pick<OfferedPrompt, "id" | "blanks">;
  /** The row replaces only the line's end: a prompt search from its semicolon on, or the prompt's short name. */
  replaces?: "search" | "name";
  /** The term of its answer by which a past question was found. */
  term?: string;
  hasThread?: boolean;
  /** A past question that was pasted, or a prompt that was made of one. A draft that it is taken into is not sent. */
  pasted?: true;
  /** The row does not hold the line's words. Only the worker can judge whether it still fits. */
  isLoose?: boolean;
  /** The row is seldom wanted, so it shows only once typing has paused, or only at ArrowDown. */
  waitsFor?: "pause" | "arrow";
}

/** A normalised form that is equal for texts that a reader would call the same. */
export function comparisonKey(text: string): string {
  return foldWhole(text).replaceAll(" ", "");
}

/** What `line` becomes when a row is taken. */
export function takenAs({ text, kind, name = "", replaces }: Row, line: string): string {
  if (replaces === "search") return line.slice(0, promptSearchIn(line)?.start) + text;
  if (replaces === "name") return line.slice(0, -name.length) + text;
  return kind.taking === "completes" ? keepingTyped(text, line) : text;
}

export function isRankedAnew({ kind }: Row): boolean {
  return kind.place === "first" || kind.place === "leading" || kind.place === "trailing";
}

/** Adds the `arriving` rows to those that are `shown`, without duplicates, and within the limit of each kind. */
export function merge(shown: readonly Row[], arriving: readonly Row[], line: string, keepRoom: boolean): Row[] {
  // A search of the prompts has the list to itself, and may be of any length.
  if (arriving[0]?.replaces === "search") return [...arriving];
  const isReplaced = (row: Row): boolean => isRankedAnew(row) && countOf(row.kind, arriving) > 0;
  const all = [...shown.filter((row) => !isReplaced(row)), ...arriving];
  const rows: Row[] = [];
  for (const row of all.sort((a, b) => PLACE_ORDER[a.kind.place] - PLACE_ORDER[b.kind.place])) {
    const { maxRows, maxRowsWhileAwaiting = maxRows } = row.kind;
    const hasRoom = countOf(row.kind, rows) < (keepRoom ? maxRowsWhileAwaiting : maxRows);
    const twin = rows.find(({ text }) => repeats(row, [text]));
    // A row that waits must not hide the same suggestion from a source that does not.
    if (twin?.waitsFor && !row.waitsFor) rows[rows.indexOf(twin)] = { ...twin, waitsFor: undefined };
    if (hasRoom && !twin && !repeats(row, [line])) rows.push(row);
  }
  const reserved = rows.filter(({ kind }) => kind.place === "reserved");
  const fitting = rows.filter((row) => !reserved.includes(row)).slice(0, MAX_ROWS - reserved.length);
  return rows.filter((row) => reserved.includes(row) || fitting.includes(row));
}

function repeats(row: Row, texts: readonly string[]): boolean {
  // A source that ranks its rows has already deduplicated them, and two may differ by only one accent.
  if (isRankedAnew(row)) return texts.includes(row.text);
  return texts.map(comparisonKey).includes(comparisonKey(row.text));
}

/** The rows that still fit once the line has changed. */
export function narrow(rows: readonly Row[], line: string): Row[] {
  const fitOf = matcher(line);
  const isSearch = promptSearchIn(line) !== null;
  return rows.filter((row) => {
    if (row.replaces) return row.replaces === "search" && isSearch;
    if (repeats(row, [line])) return false;
    switch (row.kind.staysIf) {
      case "holds-words":
        return row.isLoose === true || fitOf(foldWhole(row.text)) !== null;
      case "begins-alike":
        return beginsWith(row.text, line);
      case "never":
        return false;
    }
  });
}

/** How many rows of a `kind` could show beside the other `rows`. Those that wait, or lie below it, give way. */
export function roomFor(kind: RowKind, rows: readonly Row[]): number {
  const staying = rows.filter((row) => !row.waitsFor && PLACE_ORDER[row.kind.place] <= PLACE_ORDER[kind.place]);
  const others = staying.length - countOf(kind, staying);
  return Math.min(kind.maxRows, MAX_ROWS - others);
}

function countOf({ source }: RowKind, rows: readonly Row[]): number {
  return rows.filter(({ kind }) => kind.source === source).length;
}
