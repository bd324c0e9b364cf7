// A saved prompt, and the rules for saving one.
import { lowerCase, oneLine, withoutControls } from "../text/text";
import type { LaidOut } from "./blanks";

export const MAX_PROMPTS = 1000;
export const MAX_PROMPT_LENGTH = 4000;
export const MAX_NAME_LENGTH = 30;
export const MAX_TITLE_LENGTH = 100;

export interface Prompt {
  /** Its short name. It is empty if there is none. */
  name: string;
  /** What it is searched by, such as "Travel guide". */
  title?: string;
  text: string;
  /** It was made of a pasted question, so a draft that holds it is not sent. */
  pasted?: true;
}

/** The fields of a prompt that the user can edit. */
export const PROMPT_FIELDS = ["name", "title", "text"] as const;

/** A saved prompt that is offered for a draft. */
export interface OfferedPrompt extends LaidOut, Pick<Prompt, "pasted"> {
  id: string;
}

/** A saved prompt, with its short name as the user typed it before the caret. */
export interface Expansion extends OfferedPrompt {
  name: string;
}

const NAME_REFUSALS = ["nameSpaced", "nameReserved", "nameLong", "nameTaken"] as const;
export const REFUSALS = ["empty", "long", ...NAME_REFUSALS, "known", "full", "editedElsewhere", "allDeleted"] as const;
export type Refusal = (typeof REFUSALS)[number];

/** The result of saving a past question as a prompt. */
export type Saving = "saved" | Refusal | "disk" | "storage";

/** Cleans a prompt for storage. Its text loses only the control characters that no editor can hold. */
export function tidied({ name, title = "", text, pasted }: Prompt): Prompt {
  return {
    name: withoutControls(name.replace(/[\u200e\u200f\u061c]/g, "")),
    title: oneLine(title.slice(0, MAX_TITLE_LENGTH)) || undefined,
    text: text
      .toWellFormed()
      .replace(/\r\n?/g, "\n")
      .replace(/[^\P{Cc}\t\n]|\ufffc/gu, ""),
    pasted,
  };
}

/** Why a prompt may not be saved beside the `others`, or null if it may. */
export function whyRefused({ name, text }: Prompt, others: readonly Prompt[]): Refusal | null {
  if (!text.trim()) return "empty";
  if (text.length > MAX_PROMPT_LENGTH) return "long";
  if (/\s/.test(name)) return "nameSpaced";
  // These open the site's own menus.
  if (/^[/@]/.test(name)) return "nameReserved";
  if (name.length > MAX_NAME_LENGTH) return "nameLong";
  const key = nameKey(name);
  const namesake = name ? others.find((other) => nameKey(other.name) === key) : undefined;
  if (name ? namesake?.text === text : others.some((other) => other.text === text)) return "known";
  if (namesake) return "nameTaken";
  return others.length >= MAX_PROMPTS ? "full" : null;
}

/** The prompt as it is, or without its name if that alone keeps it from being saved beside the `others`. */
export function withFreeName<Named extends Prompt>(prompt: Named, others: readonly Prompt[]): Named {
  const refusal = whyRefused(prompt, others);
  return NAME_REFUSALS.some((each) => each === refusal) ? { ...prompt, name: "" } : prompt;
}

/** The lookup key of a short name. It ignores case and invisible characters. */
export function nameKey(name: string): string {
  return /^[!-~]*$/.test(name) ? name.toLowerCase() : lowerCase(name).replace(/\p{Cf}/gu, "");
}
