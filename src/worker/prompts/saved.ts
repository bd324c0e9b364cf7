// The saved prompts, in chrome.storage, the newest first.
import {
  MAX_PROMPT_LENGTH,
  NAME_REFUSALS,
  tidied,
  whyRefused,
  type Prompt,
  type Refusal,
} from "../../core/prompts/prompt";
import { promptIndex, type PromptIndex } from "../../core/prompts/prompt-index";
import { fold } from "../../core/text/text";
import type { Input, Output } from "../../protocol/pages";
import { SavedPrompt, type PromptTally } from "../../protocol/prompts";
import { listOf, stored } from "../base/stored";

export const prompts = stored({ area: "local", name: "prompts", version: 1, schema: listOf(SavedPrompt) });

const indexes = new WeakMap<readonly SavedPrompt[], PromptIndex<SavedPrompt>>();

export async function savedIndex(): Promise<PromptIndex<SavedPrompt>> {
  const all = await prompts.get();
  const index = indexes.get(all) ?? promptIndex(all);
  indexes.set(all, index);
  return index;
}

/** Adds a prompt, or replaces the one with its id. Returns why not, if it may not be saved. */
export async function savePrompt(given: SavedPrompt): Promise<Refusal | null> {
  const prompt = { ...given, ...tidied(given) };
  let refusal: Refusal | null = null;
  await prompts.update((all) => {
    const others = all.filter(({ id }) => id !== prompt.id);
    refusal = whyRefused(prompt, others);
    return refusal ? all : newestFirst([prompt, ...others]);
  });
  return refusal;
}

export function asNew(prompt: Prompt): SavedPrompt {
  return { ...prompt, id: crypto.randomUUID(), savedAt: Date.now() };
}

export async function deletePrompt(unwanted: string): Promise<void> {
  await prompts.update((all) => all.filter(({ id }) => id !== unwanted));
}

/** Adds the prompts of an export. Each is in exactly one count of the tally, and none replaces one that is here. */
export async function addPrompts(imported: readonly Prompt[]): Promise<PromptTally> {
  const tally = { added: 0, unnamed: 0, known: 0, invalid: 0, full: 0 };
  await prompts.update((before) => {
    const all = [...before];
    for (const named of imported.map(tidied)) {
      const whyNotNamed = whyRefused(named, all);
      const prompt = NAME_REFUSALS.some((each) => each === whyNotNamed) ? { ...named, name: "" } : named;
      const refusal = whyRefused(prompt, all);
      if (refusal === "known" || refusal === "full") tally[refusal]++;
      else if (refusal) tally.invalid++;
      else tally[prompt === named ? "added" : "unnamed"]++;
      // Each is a moment older than the one before it, which keeps the file's order.
      if (!refusal) all.push({ ...asNew(prompt), savedAt: (all.at(-1)?.savedAt ?? Date.now()) - 1 });
    }
    return all;
  });
  return tally;
}

export async function searchPrompts({ search, from, count }: Input<"searchPrompts">): Promise<Output<"searchPrompts">> {
  const all = await prompts.get();
  const words = fold(search.slice(0, MAX_PROMPT_LENGTH)).split(" ").filter(Boolean);
  const found = words.length === 0 ? all : all.filter((prompt) => holdsWords(prompt, words));
  return { total: all.length, matches: found.length, prompts: found.slice(from, from + count) };
}

function holdsWords({ name, text }: Prompt, words: readonly string[]): boolean {
  const folded = fold(`${name} ${text}`);
  return words.every((word) => folded.includes(word));
}

function newestFirst(all: SavedPrompt[]): SavedPrompt[] {
  return all.sort((a, b) => b.savedAt - a.savedAt);
}
