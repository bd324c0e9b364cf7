// A saved prompt, and the rules for saving one.
import { lowerCase, withLineBreaks, withoutControls } from "../text/text";

export const MAX_PROMPTS = 1000;
export const MAX_PROMPT_LENGTH = 4000;
export const MAX_NAME_LENGTH = 30;

export interface Prompt {
  /** Its short name. It is empty if there is none. */
  name: string;
  text: string;
  /** It was made of a pasted question, so a draft that holds it is not sent. */
  pasted?: true;
}

/** A short name as it is typed before the caret, and the text of its prompt. */
export type Expansion = Prompt;

export const NAME_REFUSALS = ["nameSpaced", "nameReserved", "nameLong", "nameTaken"] as const;
export const REFUSALS = ["empty", "long", ...NAME_REFUSALS, "known", "full"] as const;
export type Refusal = (typeof REFUSALS)[number];

/** What came of saving a past question as a prompt. */
export type Saving = "saved" | Refusal | "disk" | "storage";

/** A prompt as it is kept. */
export function tidied({ name, text, pasted }: Prompt): Prompt {
  return { name: withoutControls(name), text: withLineBreaks(text), pasted };
}

/** Why a prompt may not be saved beside the `others`, or null if it may. */
export function whyRefused({ name, text }: Prompt, others: readonly Prompt[]): Refusal | null {
  if (!text) return "empty";
  if (text.length > MAX_PROMPT_LENGTH) return "long";
  if (/\s/.test(name)) return "nameSpaced";
  // These open the site's own menus.
  if (/^[/@]/.test(name)) return "nameReserved";
  if (name.length > MAX_NAME_LENGTH) return "nameLong";
  if (others.some((other) => other.text === text && (!name || isSameName(other.name, name)))) return "known";
  if (name && others.some((other) => isSameName(other.name, name))) return "nameTaken";
  return others.length >= MAX_PROMPTS ? "full" : null;
}

export function isSameName(name: string, other: string): boolean {
  return lowerCase(name) === lowerCase(other);
}
