// Stores fingerprints of texts that must not be sent, and that the site can bring back after a reload. A question that was
// pasted, or asked in incognito mode, stays in its thread, and the site restores an unsent draft of either kind.
import * as z from "zod/mini";
import { fingerprintOf } from "../../core/guard/fingerprint";
import { DRAFT_FLAGS, type DraftFlag } from "../../core/guard/provenance";
import { listOf, stored } from "./stored";

const KEPT = 1000;
const DRAFTS_KEPT = 20;

const fingerprints = stored({ area: "local", name: "withheld", version: 1, schema: listOf(z.number()) });

const LeftDraft = z.object({ fingerprint: z.number(), flag: z.enum(DRAFT_FLAGS) });
const leftDrafts = stored({ area: "local", name: "leftDrafts", version: 1, schema: listOf(LeftDraft) });

export async function noteLeftDraft(draft: string, flag: DraftFlag): Promise<void> {
  const fingerprint = fingerprintOf(draft);
  await leftDrafts.update((known) => {
    const others = known.filter((other) => other.fingerprint !== fingerprint);
    return [...others, { fingerprint, flag }].slice(-DRAFTS_KEPT);
  });
}

export async function flagOfDraft(draft: string): Promise<DraftFlag | null> {
  const fingerprint = fingerprintOf(draft);
  return (await leftDrafts.get()).find((left) => left.fingerprint === fingerprint)?.flag ?? null;
}

export async function withhold(question: string): Promise<void> {
  const fingerprint = fingerprintOf(question);
  await fingerprints.update((known) => (known.includes(fingerprint) ? known : [...known, fingerprint].slice(-KEPT)));
}

export async function withoutWithheld(questions: readonly string[]): Promise<string[]> {
  const known = await fingerprints.get();
  return questions.filter((question) => !known.includes(fingerprintOf(question)));
}
