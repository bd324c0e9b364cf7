import { matcher } from "../text/match";
import { beginsWith, foldWhole, keepingTyped } from "../text/text";

export type SourceName = "history" | "public" | "model" | "related" | "device";

export interface Row {
  text: string;
  source: SourceName;
  /** How long ago a past question was asked, in words. */
  age?: string;
  hasThread?: boolean;
  /** It was found in spite of a slip, which only the worker can judge. */
  isSlip?: boolean;
}

export const MAX_ROWS = 8;
export const MAX_HISTORY_ROWS = 3;
export const MAX_MODEL_ROWS = 5;
export const MAX_DEVICE_ROWS = 3;

function shareOf(source: SourceName, keepRoom: boolean): number {
  return {
    history: MAX_HISTORY_ROWS,
    model: MAX_MODEL_ROWS,
    public: keepRoom ? 2 : MAX_ROWS,
    related: 1,
    device: MAX_DEVICE_ROWS,
  }[source];
}

/** Equal for texts that a reader would call the same. */
export function comparisonKey(text: string): string {
  return foldWhole(text).replaceAll(" ", "");
}

export function isPast(row: Row): boolean {
  return row.source === "history" || row.source === "related";
}

/** What `line` becomes when a row is taken. A past question comes back as it was stored. */
export function takenAs(row: Row, line: string): string {
  return isPast(row) ? row.text : keepingTyped(row.text, line);
}

/** History leads, as last ranked. The other rows keep their places, and new ones fill what is left. */
export function merge(shown: readonly Row[], arriving: readonly Row[], line: string, keepRoom: boolean): Row[] {
  const isHistory = (row: Row): boolean => row.source === "history";
  const history = (arriving.some(isHistory) ? arriving : shown).filter(isHistory);
  const others = [...shown, ...arriving].filter((row) => !isHistory(row));
  const rows: Row[] = [];
  for (const row of [...history, ...others]) {
    const hasRoom = rows.filter(({ source }) => source === row.source).length < shareOf(row.source, keepRoom);
    // The history has judged which of its questions are the same, and one accent is enough to part two.
    const nameOf = isHistory(row) ? String : comparisonKey;
    const name = nameOf(row.text);
    if (hasRoom && [line, ...rows.map(({ text }) => text)].every((text) => nameOf(text) !== name)) rows.push(row);
  }
  // A row by meaning comes last, after a pause, and has been paid for. It takes the place of the last of the others.
  const related = rows.filter(({ source }) => source === "related");
  const kept = rows.filter(({ source }) => source !== "related").slice(0, MAX_ROWS - related.length);
  return rows.filter((row) => related.includes(row) || kept.includes(row));
}

/** The rows that still fit once the line has changed, each by the rule of its source. */
export function narrow(rows: readonly Row[], line: string): Row[] {
  const [fitOf, typed] = [matcher(line), comparisonKey(line)];
  return rows.filter(({ text, source, isSlip = false }) => {
    if (source === "history") return text !== line && (isSlip || fitOf(foldWhole(text)) !== null);
    return source !== "related" && comparisonKey(text) !== typed && beginsWith(text, line);
  });
}

export function roomForModel(rows: readonly Row[]): number {
  return Math.min(MAX_MODEL_ROWS, MAX_ROWS - rows.filter((row) => row.source !== "model").length);
}
