// Remembers which optional parts of a request each model has refused, so that later calls leave them out from the start.
import * as z from "zod/mini";
import { listOf, stored } from "../base/stored";

/** Each entry is a server's address, a model's name and a part's name, with spaces between them. */
const entries = stored({ area: "local", name: "unknownFields", version: 1, schema: listOf(z.string()) });

export async function refusedParts(url: string, model: string): Promise<string[]> {
  const prefix = prefixOf(url, model);
  const all = await entries.get();
  return all.filter((entry) => entry.startsWith(prefix)).map((entry) => entry.slice(prefix.length));
}

export async function addRefusedParts(url: string, model: string, parts: readonly string[]): Promise<void> {
  const added = parts.map((part) => prefixOf(url, model) + part);
  await entries.update((before) => [...new Set([...before, ...added])]);
}

function prefixOf(url: string, model: string): string {
  return `${url} ${model} `;
}
