// The saved prompts, in chrome.storage, the newest first, and how often each has been taken.
import * as z from "zod/mini";
import { layOut, textFromV1 } from "../../core/prompts/blanks";
import type { OfferedPrompt } from "../../core/prompts/prompt";
import { promptIndex, type PromptIndex } from "../../core/prompts/prompt-index";
import { versioned } from "../../core/prompts/versions";
import { SavedPrompt } from "../../protocol/prompts";
import { listOf, recordOf, stored } from "../base/stored";

export const prompts = stored({
  area: "local",
  name: "prompts",
  version: 2,
  migrations: {
    1: (value) =>
      listOf(SavedPrompt)
        .parse(value)
        .map((prompt) => versioned({ ...prompt, text: textFromV1(prompt.text) })),
  },
  schema: listOf(SavedPrompt),
});

/** Use counts by prompt id. They are stored separately, so that taking a prompt does not rewrite all the prompts. */
const uses = stored({ area: "local", name: "promptUses", version: 1, schema: recordOf(z.number()) });

const indexes = new WeakMap<readonly SavedPrompt[], PromptIndex<SavedPrompt>>();

export async function savedIndex(): Promise<PromptIndex<SavedPrompt>> {
  const all = await prompts.get();
  const index = indexes.get(all) ?? promptIndex(all);
  indexes.set(all, index);
  return index;
}

export async function countUse(takenId: string): Promise<void> {
  const all = await prompts.get();
  await uses.update((before) => {
    const counts = all.map(({ id }) => [id, (before[id] ?? 0) + Number(id === takenId)] as const);
    return Object.fromEntries(counts.filter(([, count]) => count > 0));
  });
}

/** The newest prompt, and then the others, the most used first. */
export async function byUse(): Promise<SavedPrompt[]> {
  const [all, counts] = await Promise.all([prompts.get(), uses.get()]);
  return [...all.slice(0, 1), ...all.slice(1).sort((a, b) => (counts[b.id] ?? 0) - (counts[a.id] ?? 0))];
}

let dateFormat: Intl.DateTimeFormat | undefined;

export function offered({ id, text, pasted }: SavedPrompt): OfferedPrompt {
  dateFormat ??= new Intl.DateTimeFormat(undefined, { dateStyle: "long" });
  return { ...layOut(text, dateFormat.format()), id, pasted };
}
