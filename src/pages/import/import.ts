// Imports files, or the browser's history, into the question history, and reports what happened to every row.
import { MAX_QUESTIONS } from "../../core/history/question";
import { oneLine } from "../../core/text/text";
import type { Imported } from "../../protocol/history-file";
import type { FilePrompt } from "../../protocol/prompts";
import { t } from "../../protocol/strings";
import { storePrompts } from "../prompt-import/import";
import { interrupted, type Outcome } from "../shared/outcome";
import { PROMPTS_CHANGED } from "../shared/save-prompt";
import { request } from "../shared/worker";
import { batchesByKey } from "./batches";
import type { Answers, Batch, Ambiguity, Found } from "./messages";
import { readInWorker, type ResultWithBatches } from "./read-in-worker";
import { packed, sizeOf, store } from "./storing";

/** The callbacks through which an import reports progress and asks the user questions. */
export interface User {
  tell: (progress: string) => void;
  /** Resolves with null if the user leaves the file out. */
  ask: (file: File, ambiguity: Ambiguity) => Promise<string | null>;
}

/** Each file is read to its end before any of it is stored, so one that is refused changes nothing. */
export async function importFiles(files: readonly File[], ticket: string, user: User): Promise<Outcome> {
  const promptsTicket = await request("beginPromptImport", null);
  const read: (Found & { batches: Batch[] })[] = [];
  const notes: string[] = [];
  for (const file of files) {
    const result = await readAskingUser(file, user);
    if (!result) notes.push(t("fileLeftOut", file.name));
    else if ("refused" in result) notes.push(t("fileRefused", file.name, t(`file_${result.refused}`)));
    else if ("kinds" in result) {
      notes.push(...notesOn(file, result));
      read.push(result);
    }
  }
  if (read.length === 0) return { tone: "bad", text: [...notes, t("nothingChanged")].join("\n") };

  const sum = (reason: keyof Found["passedOver"]): number =>
    read.reduce((count, { passedOver }) => count + passedOver[reason], 0);
  // Asking questions can grow a history past the limit, and its export must still import in full.
  const exportSizes = read.filter(({ kinds }) => kinds.includes("ours")).map(({ batches }) => sizeOf(batches));
  const job = {
    source: files.map(({ name }) => name).join(", "),
    batches: read.flatMap(({ batches }) => batches),
    passedOver: { heading: sum("heading"), answer: sum("answer"), other: sum("other"), invalid: sum("invalid") },
    ticket,
    limit: exportSizes.some((size) => size > MAX_QUESTIONS) ? Number.MAX_SAFE_INTEGER : MAX_QUESTIONS,
  };
  const ofQuestions = await store(job, user.tell);
  if (ofQuestions.tone === "bad") return ofQuestions;
  const report = await withPrompts(
    ofQuestions,
    read.flatMap(({ prompts }) => prompts),
    promptsTicket,
  );
  const isWhole = read.length === files.length && read.every(({ unreadDate }) => unreadDate === null);
  return { ...report, tone: isWhole ? report.tone : "plain", text: [report.text, ...notes].join("\n") };
}

/** Stores the prompts that an export of ours holds beside its questions. */
async function withPrompts(ofQuestions: Outcome, prompts: FilePrompt[], ticket: string): Promise<Outcome> {
  if (prompts.length === 0) return ofQuestions;
  const { tone, text, added } = await storePrompts(prompts, [], ticket).catch((error: unknown) => ({
    ...interrupted(error),
    added: [],
  }));
  async function undo(): Promise<Outcome> {
    await request("undoPromptImport", added);
    dispatchEvent(new Event(PROMPTS_CHANGED));
    return ofQuestions.undo?.() ?? { tone: "good", text: t("importUndone", 0) };
  }
  return {
    tone: tone === "good" ? ofQuestions.tone : "plain",
    text: `${ofQuestions.text}\n${text}`,
    undo: added.length > 0 ? undo : ofQuestions.undo,
  };
}

/** The caller starts reading the browser's history in the click handler, since a permission request needs a user gesture. */
export async function importFromBrowser(
  pendingQuestions: Promise<Imported[] | null>,
  ticket: string,
  user: User,
): Promise<Outcome> {
  const questions = await pendingQuestions;
  if (!questions) return { tone: "bad", text: t("browserHistoryDenied") };
  const batches = Array.from(batchesByKey(questions), packed);
  return store({ source: t("importFromBrowser"), batches, ticket, limit: MAX_QUESTIONS }, user.tell);
}

function notesOn({ name }: File, { kinds, legacyEncoding, unreadDate, firstQuestions }: Found): string[] {
  const kind = new Intl.ListFormat(t("locale")).format(kinds.map((each) => t(`kind_${each}`)));
  const readAs = legacyEncoding ? t("fileReadAsLegacy", name, kind, legacyEncoding) : t("fileReadAs", name, kind);
  const shown = firstQuestions.map((question) => `• ${oneLine(question)}`);
  return [readAs, ...shown, ...(unreadDate === null ? [] : [t("datesUnread", unreadDate)])];
}

/** Reads the file again with each answer of the user's, until no ambiguity is left. Null if the user leaves the file out. */
async function readAskingUser(file: File, user: User, answers: Answers = {}): Promise<ResultWithBatches | null> {
  const result = await readInWorker(file, answers, (done) => user.tell(t("importReading", Math.floor(100 * done))));
  if (!("ambiguity" in result)) return result;
  user.tell(t("importNeedsAnswer"));
  const answer = await user.ask(file, result.ambiguity);
  return answer === null ? null : readAskingUser(file, user, { ...answers, [result.ambiguity.about]: answer });
}
