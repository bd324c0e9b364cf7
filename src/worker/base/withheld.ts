// Questions that were asked in the site's incognito mode. They stay in their thread when the mode is turned off, or the
// browser is restarted, and must still not be sent as its context.
import * as z from "zod/mini";
import { fingerprintOf } from "../../core/guard/fingerprint";
import { listOf, stored } from "./stored";

const KEPT = 200;

const fingerprints = stored({ area: "local", name: "withheld", version: 1, schema: listOf(z.number()) });

export async function withhold(question: string): Promise<void> {
  const fingerprint = fingerprintOf(question);
  await fingerprints.update((known) => (known.includes(fingerprint) ? known : [...known, fingerprint].slice(-KEPT)));
}

export async function withoutWithheld(questions: readonly string[]): Promise<string[]> {
  const known = await fingerprints.get();
  return questions.filter((question) => !known.includes(fingerprintOf(question)));
}
