// Saves a prompt from one of the extension's pages.
import type { Prompt } from "../../core/prompts/prompt";
import type { PromptSaving } from "../../protocol/pages";
import { t } from "../../protocol/strings";
import type { Outcome } from "./outcome";
import { request } from "./worker";

/** The event that tells every list of prompts on this page to refresh. */
export const PROMPTS_CHANGED = "prompts-changed";

export async function savePrompt(prompt: Prompt): Promise<Outcome> {
  return afterSaving(await request("savePrompt", prompt));
}

/** Refreshes this page's lists of prompts, and returns the outcome to show. */
export function afterSaving({ refusal, stored }: PromptSaving): Outcome {
  dispatchEvent(new Event(PROMPTS_CHANGED));
  if (refusal) return { tone: "bad", text: t(`saving_${refusal}`) };
  return { tone: "good", text: t("saving_saved"), isStillTrue: stored && (() => request("hasPrompt", stored.id)) };
}
