// Asks a remote model for rows, and reads them out of its JSON array while that is still streaming in.
import { cluesOf } from "../../core/language/clues";
import type { RowKind } from "../../core/list/rows";
import { arrayReader } from "../../core/text/array-reader";
import { modelRow } from "../../core/text/plain";
import { beginsWith } from "../../core/text/text";
import { fixesTypos } from "../../core/text/typos";
import { languagesFor } from "../base/languages";
import { askModel, type ModelRequest } from "./ask-model";
import { mayCutShort, noteFreeReply } from "./free-calls";
import { suggestionPrompt, type SuggestionRequest } from "./prompts";
import type { Reply } from "./reply";

export const MODEL_ROWS: RowKind = {
  source: "model",
  icon: "M8 2c.6 3.6 2.4 5.4 6 6-3.6.6-5.4 2.4-6 6-.6-3.6-2.4-5.4-6-6 3.6-.6 5.4-2.4 6-6",
  isAccented: true,
  maxRows: 5,
  place: "as-they-come",
  staysIf: "begins-alike",
  taking: "completes",
  isPast: false,
};

const CHARACTERS_PER_TOKEN = 5;

/** Asks a model for rows, and passes on each that fits the draft as its string closes in the stream. */
export async function askForRows(
  request: SuggestionRequest,
  {
    onRow,
    dropped,
    ...call
  }: Pick<ModelRequest, "purpose" | "isTrial" | "model" | "onSend" | "dropped"> & { onRow: (row: string) => void },
  signal: AbortSignal,
): Promise<Reply> {
  const languages = await languagesFor(cluesOf(request.draft));
  const lexicons = languages.map(({ lexicon }) => lexicon);
  let read = arrayReader();
  const rows = new Set<string>();
  const onText = (piece: string): void => {
    for (const suggestion of read(piece)) {
      const row = modelRow(suggestion, request.draft);
      if (!row || rows.has(row) || rows.size >= MODEL_ROWS.maxRows) continue;
      if (!beginsWith(row, request.draft) && !fixesTypos(row, request.draft, lexicons)) continue;
      rows.add(row);
      onRow(row);
    }
  };
  const isUsable = ({ ending }: Reply): boolean => ending !== "unknown" || rows.size > 0;
  const prompt = suggestionPrompt(request);
  const mayCut = call.model.isFree && (await mayCutShort(call.model));
  const isOverlong = (said: string): boolean => said.length > CHARACTERS_PER_TOKEN * prompt.maxTokens;
  // A small model often rambles after its array, or never ends it. A paid reply is read to the end, which reports its cost.
  const isEnough = (said: string): boolean => {
    if (!call.model.isFree) return false;
    const goesOnAfterArray = rows.size > 0 && /"\s*\].{20}/s.test(said);
    return isOverlong(said) || (mayCut && (rows.size > request.count || goesOnAfterArray));
  };
  const ask = (): Promise<Reply> =>
    askModel({ ...call, dropped: mayCut ? dropped : undefined, prompt, onText, isEnough, isUsable }, signal);
  const reply = await ask();
  if (call.model.isFree && !isOverlong(reply.text)) await noteFreeReply(call.model);
  const hasUsefulRow = [...rows].some((row) => row.length > request.draft.length + 1);
  const hasStrayed = reply.text.includes('"') && !hasUsefulRow;
  // A small model strays from a draft by chance, so it gets a second try where that costs nothing.
  if (!call.model.isFree || !hasStrayed) return reply;
  read = arrayReader();
  return ask();
}
