// The export file. Every later release must open version 1.
import * as z from "zod/mini";
import { MAX_TERMS, type Question } from "../core/history/question";
import type { Prompt } from "../core/prompts/prompt";
import { isThreadId } from "../core/site";
import { MAX_LINE_LENGTH } from "../core/text/text";
import { promptLine } from "./prompts";

export const FILE_FORMAT = "autocomplete-for-perplexity/history";
export const FILE_VERSION = 1;

export const ThreadId = z.string().check(z.refine(isThreadId));

const Terms = z.array(z.string().check(z.maxLength(MAX_LINE_LENGTH))).check(z.maxLength(MAX_TERMS));

export const FileQuestion = z.object({
  text: z.string(),
  score: z.number(),
  askedAt: z.number(),
  undated: z.catch(z.optional(z.literal(true)), undefined),
  thread: z.catch(z.optional(ThreadId), undefined),
  pasted: z.catch(z.optional(z.literal(true)), undefined),
  terms: z.catch(z.optional(Terms), undefined),
}) satisfies z.ZodMiniType<Question>;

/** An imported question: bare text with no date, a record from our own export, or a dated question from another service. */
export const Imported = z.union([z.string(), FileQuestion, z.omit(FileQuestion, { score: true })]);
export type Imported = z.infer<typeof Imported>;

/** A deleted question as it was, or null if there was none. Importing it with this ticket undoes the deletion. */
export const Forgotten = z.object({ question: z.nullable(FileQuestion), ticket: z.string() });
export type Forgotten = z.infer<typeof Forgotten>;

export const ImportTally = z.object({
  added: z.number(),
  /** Repeats of the questions that were added. */
  repeated: z.number(),
  known: z.number(),
  long: z.number(),
  sensitive: z.number(),
  invalid: z.number(),
  full: z.number(),
});
export type ImportTally = z.infer<typeof ImportTally>;

/** The undo record for one imported question: its score after the import, and its earlier record, if it had one. */
export const ImportChange = z.object({ key: z.string(), score: z.number(), before: z.optional(FileQuestion) });
export type ImportChange = z.infer<typeof ImportChange>;

export const EMPTY_TALLY: Readonly<ImportTally> = {
  added: 0,
  repeated: 0,
  known: 0,
  long: 0,
  sensitive: 0,
  invalid: 0,
  full: 0,
};

/** The name of the port on which the worker sends a page the export file. */
export const EXPORT_PORT = "export";

/** The worker sends the file's text in pieces, and then the numbers of questions and prompts in it. */
export const ExportMessage = z.union([
  z.object({ piece: z.string() }),
  z.object({ questions: z.int(), prompts: z.int() }),
]);
export type ExportMessage = z.infer<typeof ExportMessage>;

/** The file's text, a piece for each page of questions. It has one question or prompt a line, to be easy to read. */
export async function* historyFile(
  pages: AsyncIterable<readonly Question[]> | Iterable<readonly Question[]>,
  prompts: readonly Prompt[],
): AsyncGenerator<string> {
  yield `{"format":"${FILE_FORMAT}","version":${FILE_VERSION},"questions":[`;
  let separator = "\n";
  for await (const page of pages) {
    if (page.length === 0) continue;
    yield separator + page.map(questionLine).join(",\n");
    separator = ",\n";
  }
  const promptLines = prompts.map(promptLine);
  yield prompts.length > 0 ? `\n],"prompts":[\n${promptLines.join(",\n")}\n]}\n` : "\n]}\n";
}

function questionLine({ text, score, askedAt, undated, thread, pasted, terms }: Question): string {
  return JSON.stringify({ text, score, askedAt, undated, thread, pasted, terms });
}
