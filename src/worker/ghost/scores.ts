// How often the guess has been right, by language.
import { cautionFor, NO_SCORE, scored } from "../../core/guess/score";
import type { Outcome } from "../../core/list/outcome";
import { Score } from "../../protocol/usage";
import { isAllowed, settings } from "../base/settings";
import { recordOf, stored } from "../base/stored";

export const guessScores = stored({ area: "local", name: "guessScores", version: 1, schema: recordOf(Score) });

export async function countOutcome({ languageCode, wasRight }: Outcome): Promise<void> {
  // A guess may still have been showing when the user deleted all their data.
  if (!isAllowed(await settings.get())) return;
  await guessScores.update((all) => ({ ...all, [languageCode]: scored(all[languageCode] ?? NO_SCORE, wasRight) }));
}

/** Returns a function that gives the present caution in each language. */
export async function cautions(): Promise<(languageCode: string) => number> {
  const all = await guessScores.get();
  return (code) => cautionFor(all[code] ?? NO_SCORE);
}
