// Saved prompts, as they are stored, exported and shown.
import * as z from "zod/mini";
import { textFromV1 } from "../core/prompts/blanks";
import type { Prompt } from "../core/prompts/prompt";
import { MAX_VERSIONS, type Versioned } from "../core/prompts/versions";

export const PROMPTS_FORMAT = "autocomplete-for-perplexity/prompts";
export const PROMPTS_VERSION = 1;

const Versions = z.array(z.string().check(z.maxLength(64))).check(z.maxLength(MAX_VERSIONS));

export const FilePrompt = z.object({
  name: z.catch(z.string(), ""),
  title: z.catch(z.optional(z.string()), undefined),
  text: z.string(),
  pasted: z.catch(z.optional(z.literal(true)), undefined),
  versions: z.catch(z.optional(Versions), undefined),
}) satisfies z.ZodMiniType<Prompt>;
export type FilePrompt = z.infer<typeof FilePrompt>;

/** A missing id, date or list of versions gets a default. */
export const SavedPrompt = z.extend(FilePrompt, {
  id: z.catch(z.string(), () => crypto.randomUUID()),
  savedAt: z.catch(z.number(), 0),
  versions: z.catch(Versions, []),
});
export type SavedPrompt = z.infer<typeof SavedPrompt>;

/** A prompt in an export of the history. One without versions was written in format 1. */
export const ExportedPrompt = z.pipe(
  FilePrompt,
  z.transform((prompt) => (prompt.versions ? prompt : { ...prompt, text: textFromV1(prompt.text) })),
);

/** A prompt's line in either export file. */
export function promptLine({ name, title, text, pasted, versions }: Prompt & Partial<Versioned>): string {
  return JSON.stringify({ name, title, text, pasted, versions });
}

export function promptsFile(prompts: readonly Versioned[]): string {
  return `{"format":"${PROMPTS_FORMAT}","version":${PROMPTS_VERSION},"prompts":[\n${prompts.map(promptLine).join(",\n")}\n]}\n`;
}
