// Makes saved prompts from the history: from one question at a click, or from a habit (a long question that is often asked).
import * as z from "zod/mini";
import { storageFault } from "../../core/calls/storage-faults";
import { fingerprintOf } from "../../core/guard/fingerprint";
import { isLong } from "../../core/history/question";
import { habitsAmong, type Habit as FoundHabit } from "../../core/prompts/habits";
import type { Prompt, Saving } from "../../core/prompts/prompt";
import { keyOf } from "../../core/text/text";
import type { Habit, PromptSaving } from "../../protocol/pages";
import { t } from "../../protocol/strings";
import { listOf, stored } from "../base/stored";
import { byLatest, latestQuestions } from "../history/orders";
import { questionAt } from "../history/questions";
import { addPrompt } from "../prompts/editing";
import { savedIndex } from "../prompts/saved";

// These questions are compared pairwise, so the cost is quadratic.
const QUESTIONS_COMPARED = 60;
const FINGERPRINTS_KEPT = 500;

/** Fingerprints of the questions in habits that the user has already saved or declined. */
const settled = stored({ area: "local", name: "settledHabits", version: 1, schema: listOf(z.number()) });

/** A tab is not trusted to write a prompt, so it can save only what is in the history. */
export async function saveQuestion(text: string): Promise<Saving> {
  try {
    const question = await questionAt(keyOf(text));
    return (await savePrompt({ name: "", text: question?.text ?? "" })).refusal ?? "saved";
  } catch (error) {
    return storageFault(error).kind === "disk" ? "disk" : "storage";
  }
}

/** A prompt that is made of a pasted question counts as pasted too, however it is edited later. */
export async function savePrompt(prompt: Prompt): Promise<PromptSaving> {
  const original = await questionAt(keyOf(prompt.text));
  return addPrompt({ ...prompt, pasted: prompt.pasted ?? original?.pasted });
}

/** The latest habit that the user has neither saved nor declined, and that no saved prompt already covers. */
export async function findHabit(): Promise<Habit | null> {
  const saved = await savedIndex();
  const known = await settled.get();
  for (const { text, questions } of await currentHabits()) {
    const fingerprints = questions.map((question) => fingerprintOf(question.text));
    const isServed = questions.some((question) => saved.isMostOf(question.text));
    if (!isServed && !fingerprints.some((each) => known.includes(each))) return { text, fingerprints };
  }
  return null;
}

// Caches the habits by the history's array, which is replaced only on a change. The settings page polls every few seconds.
const found = new WeakMap<readonly unknown[], FoundHabit[]>();

async function currentHabits(): Promise<FoundHabit[]> {
  const history = await byLatest();
  const nameBlank = (number: number): string => (number === 1 ? t("blankName") : t("laterBlankName", number));
  const habits = found.get(history) ?? [...habitsAmong(await latestQuestions(QUESTIONS_COMPARED, isLong), nameBlank)];
  found.set(history, habits);
  return habits;
}

export async function dismissHabit({ fingerprints }: Habit): Promise<void> {
  await settled.update((known) => [...known, ...fingerprints].slice(-FINGERPRINTS_KEPT));
}
