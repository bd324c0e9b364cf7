// What the Worker that reads a file of prompts tells its page.
import * as z from "zod/mini";
import { FilePrompt } from "../../protocol/prompts";
import { Reason } from "../import/messages";

/** Why an entry cannot become a prompt. */
export const SKIPS = ["computed", "regex", "formatted", "unreadable"] as const;
export type Skip = (typeof SKIPS)[number];

export const PromptReading = z.union([
  z.object({ tool: z.string(), entries: z.array(z.union([FilePrompt, z.enum(SKIPS)])) }),
  z.object({ refused: Reason }),
]);
export type PromptReading = z.infer<typeof PromptReading>;
