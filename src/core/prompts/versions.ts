// Tracks a prompt's edits across tabs and computers. Each prompt carries the hashes of its versions, as a commit has its
// ancestors, so an import can fast-forward, and an edit is a three-way merge.
import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import { PROMPT_FIELDS, type Prompt } from "./prompt";

export const MAX_VERSIONS = 50;
const HASH_BYTES = 5;

export interface Versioned extends Prompt {
  /** The latest first. */
  versions: string[];
}

/** A prompt's next version, after the `earlier` ones. */
export function versioned<Given extends Prompt>(prompt: Given, earlier: readonly string[] = []): Given & Versioned {
  const hash = sha256(utf8ToBytes(JSON.stringify(PROMPT_FIELDS.map((field) => prompt[field] ?? ""))));
  const version = bytesToHex(hash.subarray(0, HASH_BYTES));
  const versions = version === earlier[0] ? [...earlier] : [version, ...earlier];
  return { ...prompt, versions: versions.slice(0, MAX_VERSIONS) };
}

/** Whether `later` is an edit of `earlier`. After a revert each has the other's version, and the longer history wins. */
export function descendsFrom(later: Versioned, earlier: Versioned): boolean {
  const hasVersionOf = (one: Versioned, other: Versioned): boolean => one.versions.includes(other.versions[0] ?? "");
  if (!hasVersionOf(later, earlier)) return false;
  return !hasVersionOf(earlier, later) || later.versions.length >= earlier.versions.length;
}

export function areRelated(one: Versioned, other: Versioned): boolean {
  return one.versions.some((version) => other.versions.includes(version));
}

/** A three-way merge of `stored` and `edited` from their `base`. They conflict if they changed one field differently. */
export function withEdit(stored: Prompt, base: Prompt, edited: Prompt): { merged: Prompt; hasConflict: boolean } {
  const changed = PROMPT_FIELDS.filter((field) => edited[field] !== base[field]);
  const merged = { ...stored };
  for (const field of changed) merged[field] = edited[field] ?? "";
  return { merged, hasConflict: changed.some((field) => ![base[field], edited[field]].includes(stored[field])) };
}
