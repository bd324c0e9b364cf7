// Takes files, or the browser's history, into the history, and says what came of it.
import * as z from "zod/mini";
import { EMPTY_TALLY, ImportTally, Imported } from "../../protocol/history-file";
import { READER } from "../../protocol/packed";
import { t } from "../../protocol/strings";
import type { Outcome } from "../shared/outcome";
import { request } from "../shared/worker";
import { readBrowserHistory } from "./browser-history";
import { FromReader, type Answers, type Doubt, type Ending } from "./messages";

const OUTCOMES = z.keyof(ImportTally).options;

export interface User {
  tell: (progress: string) => void;
  /** Resolves with null if the user leaves the file out. */
  ask: (file: File, doubt: Doubt) => Promise<string | null>;
}

type Batch = Extract<FromReader, { batch: string }>;
type Reading = Ending & { batches: Batch[] };

/** Each file is read to its end before any of it is stored, so one that is refused changes nothing. */
export async function importFiles(files: readonly File[], user: User): Promise<Outcome> {
  const [batches, notes]: [Batch[], string[]] = [[], []];
  let read = 0;
  for (const file of files) {
    const reading = await readAsking(file, user);
    if (!reading) notes.push(t("fileLeftOut", file.name));
    else if ("refused" in reading) notes.push(t("fileRefused", file.name, t(`file_${reading.refused}`)));
    else if ("kinds" in reading) {
      const kinds = new Intl.ListFormat("en").format(reading.kinds.map((kind) => t(`kind_${kind}`)));
      const { legacyEncoding } = reading;
      notes.push(
        legacyEncoding ? t("fileReadAsLegacy", file.name, kinds, legacyEncoding) : t("fileReadAs", file.name, kinds),
      );
      batches.push(...reading.batches);
      read++;
    }
  }
  if (read === 0) return { tone: "bad", text: [...notes, t("nothingChanged")].join("\n") };
  const { tone, text } = await store(batches, user);
  return { tone: tone === "good" && read < files.length ? "plain" : tone, text: [text, ...notes].join("\n") };
}

export async function importFromBrowser(user: User): Promise<Outcome> {
  const questions = await readBrowserHistory();
  return questions
    ? store([{ batch: JSON.stringify(questions), count: questions.length }], user)
    : { tone: "bad", text: t("browserHistoryDenied") };
}

async function readAsking(file: File, user: User, answers: Answers = {}): Promise<Reading | null> {
  const reading = await readInWorker(file, answers, (done) => user.tell(t("importReading", Math.floor(100 * done))));
  if (!("doubt" in reading)) return reading;
  const answer = await user.ask(file, reading.doubt);
  return answer === null ? null : readAsking(file, user, { ...answers, [reading.doubt.about]: answer });
}

function readInWorker(file: File, answers: Answers, onProgress: (done: number) => void): Promise<Reading> {
  const worker = new Worker(`/${READER}`, { type: "module" });
  const batches: Batch[] = [];
  onProgress(0);
  worker.postMessage({ file, answers });
  return new Promise<Reading>((resolve) => {
    worker.addEventListener("error", () => resolve({ refused: "unreadable", batches }));
    worker.addEventListener("message", ({ data }) => {
      const message = FromReader.safeParse(data).data ?? { refused: "unreadable" };
      if ("done" in message) onProgress(message.done);
      else if ("batch" in message) batches.push(message);
      else resolve({ ...message, batches });
    });
  }).finally(() => worker.terminate());
}

async function store(batches: readonly Batch[], user: User): Promise<Outcome> {
  const total = batches.reduce((sum, { count }) => sum + count, 0);
  const tally = { ...EMPTY_TALLY };
  let done = 0;
  for (const { batch, count } of batches) {
    user.tell(t("importProgress", done, total));
    const counts = await request("importHistory", z.array(Imported).parse(JSON.parse(batch))).catch(() => null);
    if (!counts) return { tone: "bad", text: t("importStopped", done, total) };
    for (const outcome of OUTCOMES) tally[outcome] += counts[outcome];
    done += count;
  }
  const skipped = OUTCOMES.flatMap((outcome) =>
    outcome === "added" || tally[outcome] === 0 ? [] : t(`skipped_${outcome}`, tally[outcome]),
  );
  const added = tally.added === 1 ? t("importedOne") : t("importedSome", tally.added);
  return { tone: "good", text: [added, ...skipped].join("\n") };
}
