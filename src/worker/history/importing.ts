// Stores imported questions. A page reads the files, and sends batches with a ticket, which deleting the history revokes. Undoing
// a deletion is an import too.
import { holdsSecret } from "../../core/guard/guard";
import { whyNotStored } from "../../core/history/keeping";
import { afterImport, type ImportedRow } from "../../core/history/merging";
import { asQuestion, keyOf, MAX_QUESTION_LENGTH } from "../../core/text/text";
import { EMPTY_TALLY, type Imported, type ImportChange } from "../../protocol/history-file";
import type { Input, Output } from "../../protocol/pages";
import { settings } from "../base/settings";
import { ticketNamed } from "../base/ticket";
import { withHistoryLock, questionCount, updateQuestions } from "./questions";
import { embedHistory } from "./recall/embed-history";

export const historyTicket = ticketNamed("ticket");

/** Stores one batch of an import. Returns null, with nothing stored, if the history has been deleted since the import began. */
export function continueImport({ ticket, batch, limit }: Input<"continueImport">): Promise<Output<"continueImport">> {
  return withHistoryLock(async () => ((await historyTicket.isValid(ticket)) ? merge(batch, limit) : null));
}

/** Every item of the batch is in exactly one count of the tally. New ones are added in order, until there are `limit`. */
async function merge(batch: readonly Imported[], limit = Infinity): Promise<Output<"continueImport">> {
  const tally = { ...EMPTY_TALLY };
  const byKey = new Map<string, [ImportedRow, ...ImportedRow[]]>();
  const { rememberTerms } = await settings.get();
  for (const item of batch) {
    const asking = askingIn(item);
    if (!rememberTerms || (asking.terms && holdsSecret(asking.terms.join("\n")))) delete asking.terms;
    const reason = whySkipped(asking);
    const key = keyOf(asking.text);
    const others = byKey.get(key);
    if (reason) tally[reason]++;
    else if (others) others.push(asking);
    else byKey.set(key, [asking]);
  }

  const room = limit - (await questionCount());
  const changes: ImportChange[] = [];
  const now = Date.now();
  await updateQuestions([...byKey.keys()], (questions) =>
    [...byKey].flatMap(([key, askings]) => {
      const before = questions.get(key);
      if (before) {
        tally.known += askings.length;
      } else if (tally.added < room) {
        tally.added++;
        tally.repeated += askings.length - 1;
      } else {
        tally.full += askings.length;
        return [];
      }
      const question = afterImport(before, askings, now);
      if (question === before) return [];
      changes.push({ key, score: question.score, before });
      return { ...question, key };
    }),
  );
  void embedHistory();
  return { ...tally, changes };
}

function whySkipped({ text, score }: ImportedRow): "long" | "invalid" | "sensitive" | null {
  // Only our own export has scores. It skips the checks below, so that whatever any release stored can be imported again.
  if (score !== undefined && text !== "" && text.length <= MAX_QUESTION_LENGTH) return null;
  // This character stands for bytes that the file's encoding could not read.
  if (text.includes("\ufffd")) return "invalid";
  const unfit = whyNotStored(text);
  return unfit === null || unfit === "long" || unfit === "invalid" ? unfit : "sensitive";
}

function askingIn(item: Imported): ImportedRow {
  return typeof item === "string"
    ? { text: asQuestion(item), askedAt: 0, undated: true }
    : { ...item, text: asQuestion(item.text) };
}
