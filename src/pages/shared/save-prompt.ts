// Saves a prompt from one of the extension's pages.
import type { Prompt } from "../../core/prompts/prompt";
import type { PromptSaving } from "../../protocol/pages";
import { t } from "../../protocol/strings";
import type { Outcome } from "./outcome";
import { request } from "./worker";

/** Tells every list of prompts on this page that they have changed. */
export const PROMPTS_CHANGED = "prompts-changed";

export async function savePrompt(prompt: Prompt): Promise<Outcome> {
  return afterSaving(await request("savePrompt", prompt));
}

/** The outcome is good only if the prompt was saved. */
export function afterSaving({ refusal }: PromptSaving): Outcome {
  dispatchEvent(new Event(PROMPTS_CHANGED));
  return { tone: refusal ? "bad" : "good", text: t(`saving_${refusal ?? "saved"}`) };
}
