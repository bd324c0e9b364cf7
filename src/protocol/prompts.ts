// Saved prompts, as they are stored, exported and shown.
import * as z from "zod/mini";
import type { Prompt } from "../core/prompts/prompt";

export const FilePrompt = z.object({
  name: z.catch(z.string(), ""),
  text: z.string(),
  pasted: z.catch(z.optional(z.literal(true)), undefined),
}) satisfies z.ZodMiniType<Prompt>;

export const SavedPrompt = z.extend(FilePrompt, { id: z.string(), savedAt: z.number() });
export type SavedPrompt = z.infer<typeof SavedPrompt>;

/** What became of each prompt of an imported file. One that is `unnamed` was added without its name, which was not free. */
export const PromptTally = z.object({
  added: z.number(),
  unnamed: z.number(),
  known: z.number(),
  invalid: z.number(),
  full: z.number(),
});
export type PromptTally = z.infer<typeof PromptTally>;
