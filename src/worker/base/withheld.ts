// Fingerprints of the texts that must not be sent, and that the site can bring back after the page has been reloaded.
// A question that was pasted, or asked in incognito mode, stays in its thread. A draft from that mode is saved by the site.
import * as z from "zod/mini";
import { fingerprintOf } from "../../core/guard/fingerprint";
import { listOf, stored } from "./stored";

const KEPT = 1000;

const fingerprints = stored({ area: "local", name: "withheld", version: 1, schema: listOf(z.number()) });

const privateDraft = stored({ area: "local", name: "privateDraft", version: 1, schema: z.catch(z.number(), -1) });

export async function notePrivateDraft(draft: string): Promise<void> {
  await privateDraft.update(() => fingerprintOf(draft));
}

export async function isPrivateDraft(draft: string): Promise<boolean> {
  return (await privateDraft.get()) === fingerprintOf(draft);
}

export async function withhold(question: string): Promise<void> {
  const fingerprint = fingerprintOf(question);
  await fingerprints.update((known) => (known.includes(fingerprint) ? known : [...known, fingerprint].slice(-KEPT)));
}

export async function withoutWithheld(questions: readonly string[]): Promise<string[]> {
  const known = await fingerprints.get();
  return questions.filter((question) => !known.includes(fingerprintOf(question)));
}
