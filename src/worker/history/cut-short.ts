// Detects an import that was interrupted because its page was closed or the browser was killed. A page registers its import here,
// and holds a Web Lock of the same name while it runs. An entry whose lock is not held was interrupted.
import * as z from "zod/mini";
import type { Input } from "../../protocol/pages";
import { recordOf, stored } from "../base/stored";

/** The names of each import's files, by its lock's name. */
const running = stored({ area: "local", name: "runningImports", version: 1, schema: recordOf(z.string()) });

export async function noteImport({ lock, files }: Input<"noteImport">): Promise<void> {
  await running.update((all) => (files === null ? without(all, [lock]) : { ...all, [lock]: files }));
}

export async function forgetImports(): Promise<void> {
  await running.update((all) => (Object.keys(all).length > 0 ? {} : all));
}

/** The files of each import that was cut short. Each is reported only once. */
export async function interruptedImports(): Promise<string[]> {
  const noted = await running.get();
  const { held = [] } = await navigator.locks.query();
  const ended = Object.keys(noted).filter((lock) => !held.some(({ name }) => name === lock));
  const all = await running.get();
  if (ended.length > 0) await running.update((before) => without(before, ended));
  return ended.flatMap((lock) => all[lock] ?? []);
}

function without(all: Record<string, string>, locks: readonly string[]): Record<string, string> {
  return Object.fromEntries(Object.entries(all).filter(([lock]) => !locks.includes(lock)));
}
