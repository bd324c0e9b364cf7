// Adds, edits, deletes and imports saved prompts for our pages. Changes are serialized, so each sees the result of the last.
import pLimit from "p-limit";
import { cluesOf } from "../../core/language/clues";
import { wordKey } from "../../core/language/words";
import { afterImport } from "../../core/prompts/importing";
import { MAX_PROMPT_LENGTH, tidied, whyRefused, withFreeName, type Prompt } from "../../core/prompts/prompt";
import { versioned, withEdit } from "../../core/prompts/versions";
import { RARE_SHARE } from "../../core/terms/vocabulary";
import type { Input, Output, PromptSaving } from "../../protocol/pages";
import type { SavedPrompt } from "../../protocol/prompts";
import { languagesFor } from "../base/languages";
import { ticketNamed } from "../base/ticket";
import { prompts, savedIndex } from "./saved";

export const promptsTicket = ticketNamed("promptsTicket");

const withLock = pLimit(1);

export function addPrompt(prompt: Prompt): Promise<PromptSaving> {
  return withLock(() => put({ ...versioned(tidied(prompt)), id: crypto.randomUUID(), savedAt: Date.now() }));
}

/** Merges the edit with what another tab has changed meanwhile. If that tab has deleted the prompt, the edit restores it. */
export function editPrompt({ ticket, base, edited, replaces }: Input<"editPrompt">): Promise<PromptSaving> {
  return underTicket(ticket, async () => {
    const stored = (await prompts.get()).find(({ id }) => id === base.id) ?? base;
    const { merged, hasConflict } = withEdit(stored, base, tidied(edited));
    if (hasConflict && (replaces === undefined || replaces !== stored.versions[0]))
      return { refusal: "editedElsewhere", stored };
    return put({ ...stored, ...versioned(tidied(merged), stored.versions) });
  });
}

/** Undoes a deletion. If another prompt has taken the short name meanwhile, the prompt is restored without one. */
export function restorePrompt({ ticket, prompt }: Input<"restorePrompt">): Promise<PromptSaving> {
  return underTicket(ticket, async () => {
    const all = await prompts.get();
    const stored = all.find(({ id }) => id === prompt.id);
    if (stored) return { refusal: null, stored };
    return put({ ...prompt, ...versioned(withFreeName(prompt, all), prompt.versions) });
  });
}

/** Returns the prompt as it was, which may be newer than the page knows. */
export function deletePrompt(unwanted: string): Promise<SavedPrompt | null> {
  return withLock(async () => {
    const deleted = (await prompts.get()).find(({ id }) => id === unwanted);
    await prompts.update((all) => all.filter((prompt) => prompt !== deleted));
    return deleted ?? null;
  });
}

export function importPrompts({ ticket, prompts: file }: Input<"importPrompts">): Promise<Output<"importPrompts">> {
  return withLock(async () => {
    const saved = await prompts.get();
    if (!(await promptsTicket.isValid(ticket))) return null;
    // Each prompt is dated a millisecond earlier than the one before it, which keeps the file's order.
    let savedAt = saved.at(-1)?.savedAt ?? Date.now();
    const { all, outcomes } = afterImport(saved, file, (prompt) => {
      savedAt--;
      return { ...prompt, id: crypto.randomUUID(), savedAt };
    });
    await prompts.update(() => all);
    return { outcomes, added: all.slice(saved.length) };
  });
}

/** Deletes the prompts that an import `added`, except those that have been edited since. */
export async function undoPromptImport(added: readonly SavedPrompt[]): Promise<void> {
  const versions = new Map(added.map((prompt) => [prompt.id, prompt.versions[0]]));
  await withLock(() =>
    prompts.update((all) =>
      all.filter((prompt) => !versions.has(prompt.id) || versions.get(prompt.id) !== prompt.versions[0]),
    ),
  );
}

export async function searchPrompts({ search, from, count }: Input<"searchPrompts">): Promise<Output<"searchPrompts">> {
  const all = await prompts.get();
  const found = search.trim() ? (await savedIndex()).search(search.slice(0, MAX_PROMPT_LENGTH)) : all;
  const ticket = await (all.length > 0 ? promptsTicket.issue() : promptsTicket.current());
  return { total: all.length, matches: found.length, prompts: found.slice(from, from + count), ticket };
}

export async function hasPrompt(id: string): Promise<boolean> {
  return (await prompts.get()).some((prompt) => prompt.id === id);
}

function underTicket(ticket: string, change: () => Promise<PromptSaving>): Promise<PromptSaving> {
  return withLock(async () => ((await promptsTicket.isValid(ticket)) ? change() : { refusal: "allDeleted" as const }));
}

/** Adds a prompt, or replaces the one with its id. */
async function put(prompt: SavedPrompt): Promise<PromptSaving> {
  const others = (await prompts.get()).filter(({ id }) => id !== prompt.id);
  const refusal = whyRefused(prompt, others);
  if (refusal) return { refusal };
  await prompts.update(() => [prompt, ...others].sort((a, b) => b.savedAt - a.savedAt));
  return { refusal: null, stored: prompt, isNameCommon: await beginsCommonWord(prompt) };
}

async function beginsCommonWord({ name, text }: Prompt): Promise<boolean> {
  if (!/^\p{L}/u.test(name)) return false;
  let share = 0;
  for (const { lexicon } of await languagesFor(cluesOf("", [text], [], navigator.languages))) {
    lexicon.eachBeginning(wordKey(name), (_, ownShare) => {
      share += ownShare;
    });
  }
  return share > RARE_SHARE;
}
