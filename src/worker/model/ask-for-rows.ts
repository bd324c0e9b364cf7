import { arrayReader } from "../../core/text/array-reader";
import { plainRow } from "../../core/text/plain";
import { MAX_MODEL_ROWS } from "../../core/list/rows";
import { askModel, type Asking } from "./ask-model";
import { suggestionPrompt, type SuggestionRequest } from "./prompts";
import type { Reply } from "./reply";

/** Asks a model for rows, and passes on each as its string closes in the stream. */
export async function askForRows(
  request: SuggestionRequest,
  { onRow, ...call }: Pick<Asking, "purpose" | "model" | "onSend"> & { onRow: (row: string) => void },
  signal: AbortSignal,
): Promise<void> {
  const read = arrayReader();
  const rows = new Set<string>();
  const onText = (piece: string): void => {
    for (const suggestion of read(piece)) {
      const row = plainRow(suggestion, request.draft);
      if (!row || rows.has(row) || rows.size >= MAX_MODEL_ROWS) continue;
      rows.add(row);
      onRow(row);
    }
  };
  const isUsable = ({ ending }: Reply): boolean => ending !== "unknown" || rows.size > 0;
  await askModel({ ...call, prompt: suggestionPrompt(request), onText, isUsable }, signal);
}
