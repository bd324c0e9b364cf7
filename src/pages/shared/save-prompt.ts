// Saves a prompt from one of the extension's pages.
import type { Prompt } from "../../core/prompts/prompt";
import type { SavedPrompt } from "../../protocol/prompts";
import { t } from "../../protocol/strings";
import type { Outcome } from "./outcome";
import { request } from "./worker";

/** Tells every list of prompts on this page that they have changed. */
export const PROMPTS_CHANGED = "prompts-changed";

/** A prompt with an id replaces the one that has it. The outcome is good only if it was saved. */
export async function savePrompt(prompt: Prompt | SavedPrompt): Promise<Outcome> {
  const refusal = await request("savePrompt", { id: crypto.randomUUID(), savedAt: Date.now(), ...prompt });
  dispatchEvent(new Event(PROMPTS_CHANGED));
  return { tone: refusal ? "bad" : "good", text: t(`saving_${refusal ?? "saved"}`) };
}
