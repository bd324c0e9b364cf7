// Imports. A page reads the files, and stores them in batches under a ticket, which deleting the history takes back.
// The undoing of a deletion is an import too.
import * as z from "zod/mini";
import { afterImport, type ImportedRow } from "../../core/history/merging";
import { MAX_QUESTIONS, type KeyedQuestion } from "../../core/history/question";
import { asQuestion, keyOf } from "../../core/text/text";
import { EMPTY_TALLY, type Imported, type ImportTally } from "../../protocol/history-file";
import { stored } from "../base/stored";
import { allQuestions, inTurn, putQuestions } from "./questions";
import { embedHistory } from "./recall/embed-history";
import { whyUnfit } from "./unfit";

// Choosing a file is consent to keep what is in it, on this machine.
const OCCASION = { allowed: true, private: false };

/** The one ticket that is valid. Deleting the history drops it, and the next import makes another. */
export const validTicket = stored({ area: "session", name: "ticket", version: 1, schema: z.catch(z.string(), "") });

export function beginImport(): Promise<string> {
  return validTicket.update((ticket) => ticket || crypto.randomUUID());
}

/** Stores one batch of an import. Returns null, with nothing stored, if the history has been deleted since the import began. */
export function continueImport({ ticket, batch }: { ticket: string; batch: Imported[] }): Promise<ImportTally | null> {
  return inTurn(async () => ((await isValidTicket(ticket)) ? merge(batch) : null));
}

export async function isValidTicket(ticket: string): Promise<boolean> {
  return ticket !== "" && ticket === (await validTicket.get());
}

/** An import that is one batch, and so needs no ticket. */
export function importQuestions(batch: readonly Imported[]): Promise<ImportTally> {
  return inTurn(() => merge(batch));
}

export async function stopImports(): Promise<void> {
  await validTicket.update(() => "");
}

/** Every item of the batch is in exactly one count of the tally. */
async function merge(batch: readonly Imported[]): Promise<ImportTally> {
  const tally = { ...EMPTY_TALLY };
  const byKey = new Map<string, [ImportedRow, ...ImportedRow[]]>();
  for (const asking of batch.map(askingIn)) {
    // Only our own export gives a question a score.
    const origin = asking.score === undefined ? "finished" : "exported";
    const reason = whyUnfit(asking.text, { ...OCCASION, origin });
    const key = keyOf(asking.text);
    const others = byKey.get(key);
    if (reason) tally[reason]++;
    else if (others) others.push(asking);
    else byKey.set(key, [asking]);
  }

  const questions = await allQuestions();
  const changed: KeyedQuestion[] = [];
  const now = Date.now();
  for (const [key, askings] of byKey) {
    const known = questions.get(key);
    if (!known && questions.size + tally.added >= MAX_QUESTIONS) {
      tally.full += askings.length;
      continue;
    }
    const question = afterImport(known, askings, now);
    if (question !== known) changed.push({ ...question, key });
    if (known) tally.known += askings.length;
    else {
      tally.added++;
      tally.repeated += askings.length - 1;
    }
  }
  await putQuestions(changed);
  void embedHistory();
  return tally;
}

function askingIn(item: Imported): ImportedRow {
  return typeof item === "string"
    ? { text: asQuestion(item), askedAt: 0, undated: true }
    : { ...item, text: asQuestion(item.text) };
}
