// The export file. Every later release must open version 1.
import * as z from "zod/mini";
import { isThreadId } from "../core/site";
import type { Question } from "../core/history/question";
import type { Prompt } from "../core/prompts/prompt";

export const FILE_FORMAT = "autocomplete-for-perplexity/history";
export const FILE_VERSION = 1;
export const MAX_FILE_BYTES = 50 * 1024 * 1024;

export const ThreadId = z.string().check(z.refine(isThreadId));

export const FileQuestion = z.object({
  text: z.string(),
  score: z.number(),
  askedAt: z.number(),
  undated: z.catch(z.optional(z.literal(true)), undefined),
  thread: z.catch(z.optional(ThreadId), undefined),
}) satisfies z.ZodMiniType<Question>;

/** A question of unknown age, one from an export of ours, or one that was asked once elsewhere. */
export const Imported = z.union([z.string(), FileQuestion, z.omit(FileQuestion, { score: true })]);
export type Imported = z.infer<typeof Imported>;

/** A deleted question as it was, or null if there was none. To import it under this ticket undoes the deletion. */
export const Forgotten = z.object({ question: z.nullable(FileQuestion), ticket: z.string() });
export type Forgotten = z.infer<typeof Forgotten>;

export const ImportTally = z.object({
  added: z.number(),
  /** Further askings of the questions that were added. */
  repeated: z.number(),
  known: z.number(),
  long: z.number(),
  sensitive: z.number(),
  invalid: z.number(),
  full: z.number(),
});
export type ImportTally = z.infer<typeof ImportTally>;

export const EMPTY_TALLY: Readonly<ImportTally> = {
  added: 0,
  repeated: 0,
  known: 0,
  long: 0,
  sensitive: 0,
  invalid: 0,
  full: 0,
};

/** One question or prompt a line, so that the file is small and still easy to read. */
export function writeHistoryFile(questions: readonly Question[], prompts: readonly Prompt[] = []): string {
  const lines = questions.map(({ text, score, askedAt, undated, thread }) =>
    JSON.stringify({ text, score, askedAt, undated, thread }),
  );
  const promptLines = prompts.map(({ name, text }) => JSON.stringify({ name, text }));
  const list = (items: string[]): string => `[\n${items.join(",\n")}\n]`;
  const promptsField = prompts.length > 0 ? `,"prompts":${list(promptLines)}` : "";
  return `{"format":"${FILE_FORMAT}","version":${FILE_VERSION},"questions":${list(lines)}${promptsField}}\n`;
}
