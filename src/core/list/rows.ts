import { matcher } from "../text/match";
import { beginsWith, keepingTyped, keyOf } from "../text/text";

export type SourceName = "history" | "public" | "model" | "related" | "device";

export interface Row {
  text: string;
  source: SourceName;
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
export function identity(text: string): string {
  return keyOf(text).replaceAll(" ", "");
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
  const history = [...arriving, ...shown].filter((row) => row.source === "history");
  const others = [...shown, ...arriving].filter((row) => row.source !== "history");
  const seen = new Set([identity(line)]);
  const rows: Row[] = [];
  for (const row of [...history, ...others]) {
    const hasRoom = rows.filter(({ source }) => source === row.source).length < shareOf(row.source, keepRoom);
    const id = identity(row.text);
    if (!hasRoom || seen.has(id)) continue;
    seen.add(id);
    rows.push(row);
  }
  return rows.slice(0, MAX_ROWS);
}

/** The rows that still fit once the line has changed, each by the rule of its source. */
export function narrow(rows: readonly Row[], line: string): Row[] {
  const fitOf = matcher(line);
  const typed = identity(line);
  return rows.filter(({ text, source }) => {
    if (source === "related" || identity(text) === typed) return false;
    return source === "history" ? fitOf(keyOf(text)) !== null : beginsWith(text, line);
  });
}

export function roomForModel(rows: readonly Row[]): number {
  return Math.min(MAX_MODEL_ROWS, MAX_ROWS - rows.filter((row) => row.source !== "model").length);
}
