// Takes files, or the browser's history, into the history, and says what came of every row.
import * as z from "zod/mini";
import { MAX_QUESTIONS } from "../../core/history/question";
import { oneLine } from "../../core/text/text";
import { EMPTY_TALLY, ImportTally, Imported } from "../../protocol/history-file";
import { READER } from "../../protocol/packed";
import type { FilePrompt } from "../../protocol/prompts";
import { plural, t } from "../../protocol/strings";
import { interrupted, type Outcome } from "../shared/outcome";
import { request } from "../shared/worker";
import { batchesByKey, batchesNewestFirst } from "./batches";
import { FromReader, type Answers, type Doubt, type ReadResult, type Found } from "./messages";
import { storePrompts } from "../prompt-import/import";

/** The counts of an import besides that of the questions added, in the order in which they are told. */
const COUNTS = ["repeated", "known", "long", "sensitive", "invalid", "full", "answer", "heading", "other"] as const;
/** Rows that the user meant to bring, and that were not kept. */
const LOSSES = ["long", "sensitive", "invalid", "full"] as const;
const TALLIED = z.keyof(ImportTally).options;

// This key of sessionStorage is set while batches are being stored, and outlives a reload of the page.
const UNFINISHED = "import-unfinished";
let isStoring = false;

/** How an import speaks with the user. */
export interface User {
  tell: (progress: string) => void;
  /** Resolves with null if the user leaves the file out. */
  ask: (file: File, doubt: Doubt) => Promise<string | null>;
}

type Batch = Extract<FromReader, { batch: string }>;
type ResultWithBatches = ReadResult & { batches: Batch[] };
/** The ticket that an import stores under, and how many questions the history may come to hold. */
interface Allowance {
  ticket: string;
  limit: number;
}
type Counts = ImportTally & Found["passedOver"];

const noCounts = (): Counts => ({ ...EMPTY_TALLY, answer: 0, heading: 0, other: 0 });

/** Each file is read to its end before any of it is stored, so one that is refused changes nothing. */
export async function importFiles(files: readonly File[], ticket: string, user: User): Promise<Outcome> {
  const counts = noCounts();
  const batches: Batch[] = [];
  const promptsTicket = await request("beginPromptImport", null);
  const prompts: FilePrompt[] = [];
  const notes: string[] = [];
  let filesRead = 0;
  let hasUnreadDates = false;
  let limit = MAX_QUESTIONS;
  for (const file of files) {
    const result = await readSettlingDoubts(file, user);
    if (!result) notes.push(t("fileLeftOut", file.name));
    else if ("refused" in result) notes.push(t("fileRefused", file.name, t(`file_${result.refused}`)));
    else if ("kinds" in result) {
      notes.push(...notesOn(file, result));
      batches.push(...result.batches);
      // Asking can take a history past the limit, and its export must still import whole.
      if (result.kinds.includes("ours")) limit = Math.max(limit, sizeOf(result.batches));
      prompts.push(...result.prompts);
      for (const reason of ["heading", "answer", "other", "invalid"] as const)
        counts[reason] += result.passedOver[reason];
      hasUnreadDates ||= result.unreadDate !== null;
      filesRead++;
    }
  }
  if (filesRead === 0) return { tone: "bad", text: [...notes, t("nothingChanged")].join("\n") };
  const { tone, text } = await store(batches, counts, { ticket, limit }, user);
  if (tone === "bad") return { tone, text };
  const ofPrompts = prompts.length > 0 ? [await storePrompts(prompts, [], promptsTicket).catch(interrupted)] : [];
  const isWhole =
    filesRead === files.length && !hasUnreadDates && ofPrompts.every((outcome) => outcome.tone === "good");
  return {
    tone: isWhole ? tone : "plain",
    text: [text, ...ofPrompts.map((outcome) => outcome.text), ...notes].join("\n"),
  };
}

/** The caller begins to read the browser's history at the user's click, since the browser asks for its permission only then. */
export async function importFromBrowser(
  pendingQuestions: Promise<Imported[] | null>,
  ticket: string,
  user: User,
): Promise<Outcome> {
  const questions = await pendingQuestions;
  if (!questions) return { tone: "bad", text: t("browserHistoryDenied") };
  return store(Array.from(batchesByKey(questions), packed), noCounts(), { ticket, limit: MAX_QUESTIONS }, user);
}

/** What to say, once, if this page was reloaded in the middle of an import. */
export function unfinishedImport(): Outcome | null {
  if (isStoring || sessionStorage.getItem(UNFINISHED) === null) return null;
  sessionStorage.removeItem(UNFINISHED);
  return { tone: "bad", text: t("importUnfinished") };
}

function notesOn({ name }: File, { kinds, legacyEncoding, unreadDate, firstQuestions }: Found): string[] {
  const kind = new Intl.ListFormat(t("locale")).format(kinds.map((each) => t(`kind_${each}`)));
  const readAs = legacyEncoding ? t("fileReadAsLegacy", name, kind, legacyEncoding) : t("fileReadAs", name, kind);
  const shown = firstQuestions.map((question) => `• ${oneLine(question)}`);
  return [readAs, ...shown, ...(unreadDate === null ? [] : [t("datesUnread", unreadDate)])];
}

/** Reads the file again with each answer of the user's, until no doubt is left. Null if the user leaves the file out. */
async function readSettlingDoubts(file: File, user: User, answers: Answers = {}): Promise<ResultWithBatches | null> {
  const result = await readInWorker(file, answers, (done) => user.tell(t("importReading", Math.floor(100 * done))));
  if (!("doubt" in result)) return result;
  const answer = await user.ask(file, result.doubt);
  return answer === null ? null : readSettlingDoubts(file, user, { ...answers, [result.doubt.about]: answer });
}

function readInWorker(file: File, answers: Answers, onProgress: (done: number) => void): Promise<ResultWithBatches> {
  const worker = new Worker(`/${READER}`, { type: "module" });
  const batches: Batch[] = [];
  onProgress(0);
  worker.postMessage({ file, answers });
  return new Promise<ResultWithBatches>((resolve) => {
    worker.addEventListener("error", () => resolve({ refused: "unreadable", batches }));
    worker.addEventListener("message", ({ data }) => {
      const message = FromReader.safeParse(data).data ?? { refused: "unreadable" };
      if ("done" in message) onProgress(message.done);
      else if ("batch" in message) batches.push(message);
      else resolve({ ...message, batches });
    });
  }).finally(() => worker.terminate());
}

/** Adds what becomes of the batches to `counts`, and reports them all. */
async function store(batches: readonly Batch[], counts: Counts, allowance: Allowance, user: User): Promise<Outcome> {
  const total = sizeOf(batches);
  let done = 0;
  isStoring = true;
  sessionStorage.setItem(UNFINISHED, "");
  try {
    for (const batch of await inStoringOrder(batches, allowance.limit)) {
      user.tell(t("importProgress", done, total));
      const tally = await request("continueImport", { ...allowance, batch: unpacked(batch) });
      if (!tally) return { tone: "bad", text: t("importCancelled") };
      for (const name of TALLIED) counts[name] += tally[name];
      done += batch.count;
    }
  } catch (error) {
    return { tone: "bad", text: `${interrupted(error).text}\n${t("importStopped", done, total)}` };
  } finally {
    isStoring = false;
    sessionStorage.removeItem(UNFINISHED);
  }
  return summaryOf(counts);
}

/** Where an import may not fit in the history, its newest questions go first. */
async function inStoringOrder(batches: readonly Batch[], limit: number): Promise<readonly Batch[]> {
  const { total: stored } = await request("searchHistory", { search: "", from: 0, count: 0 });
  if (stored + sizeOf(batches) <= limit) return batches;
  return Array.from(batchesNewestFirst(batches.flatMap(unpacked)), packed);
}

function packed(questions: readonly Imported[]): Batch {
  return { batch: JSON.stringify(questions), count: questions.length };
}

function unpacked({ batch }: Batch): Imported[] {
  return z.array(Imported).parse(JSON.parse(batch));
}

function sizeOf(batches: readonly Batch[]): number {
  return batches.reduce((sum, { count }) => sum + count, 0);
}

function summaryOf(counts: Counts): Outcome {
  const added = plural("imported", counts.added);
  const others = COUNTS.filter((name) => counts[name] > 0).map((name) => t(`count_${name}`, counts[name]));
  return { tone: LOSSES.some((name) => counts[name] > 0) ? "plain" : "good", text: [added, ...others].join("\n") };
}
