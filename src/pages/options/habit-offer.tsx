// Offers to save a long question that the user keeps asking. Once they have answered, it is not offered again.
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { Habit } from "../../protocol/pages";
import { t } from "../../protocol/strings";
import { OutcomeLine, useOutcome, type Outcome } from "../shared/outcome";
import { savePrompt } from "../shared/save-prompt";
import { request, usePolled } from "../shared/worker";

const REFRESH_MS = 5000;

export function HabitOffer(): VNode {
  const [habit] = usePolled(() => request("findHabit", null), REFRESH_MS);
  const [outcome, say] = useOutcome();
  // Once an offer has been answered, no other takes its place.
  const [isAnswered, setAnswered] = useState(false);

  async function answer(offered: Habit, isWanted: boolean): Promise<Outcome | null> {
    const result = isWanted ? await savePrompt({ name: "", text: offered.text }) : null;
    if (result?.tone === "bad") return result;
    await request("dismissHabit", offered);
    setAnswered(true);
    return result;
  }

  return (
    <>
      {habit && !isAnswered && (
        <div class="callout">
          <p>{t("habitOffer")}</p>
          <p class="prose hint" dir="auto">
            {habit.text}
          </p>
          <div class="row">
            <button onClick={() => say(() => answer(habit, true))}>{t("habitSave")}</button>
            <button onClick={() => say(() => answer(habit, false))}>{t("habitDecline")}</button>
          </div>
        </div>
      )}
      <OutcomeLine outcome={outcome} />
    </>
  );
}
