// The guess's score, for the popup and the settings.
import type { VNode } from "preact";
import { t } from "../../protocol/strings";
import { languageName } from "./formats";
import type { App } from "./worker";

/** How often the guess has been right in each language, starting with the language in which it was shown most. */
export function GuessScores({ app: { guessScores }, limit }: { app: App; limit?: number }): VNode | null {
  const mostShown = Object.entries(guessScores)
    .filter(([, { shown }]) => shown > 0)
    .sort(([, a], [, b]) => b.shown - a.shown)
    .slice(0, limit);
  if (mostShown.length === 0) return null;
  const scores = mostShown.map(([code, { right, shown }]) => {
    const share = (right / shown).toLocaleString(undefined, { style: "percent" });
    return t("guessScore", share, shown, languageName(code));
  });
  return <p class="hint">{t("guessScores", scores.join(", "))}</p>;
}
