import type { VNode } from "preact";
import { useState } from "preact/hooks";
import { t } from "../../protocol/strings";

export interface Outcome {
  tone: "good" | "bad" | "plain";
  text: string;
}

/** What came of an action. It is always in the page, so that a screen reader hears it change. */
export function Said({ outcome, role }: { outcome: Outcome | null; role?: "status" }): VNode {
  return (
    <p class={`said ${outcome?.tone ?? ""}`} aria-live="polite" role={role}>
      {outcome?.text}
    </p>
  );
}

/** The outcome of an action that the worker did not finish. */
export function interrupted(): Outcome {
  return { tone: "bad", text: t("interrupted") };
}

/** The last outcome, and a way to say the next: at once, or when an action ends. */
export function useOutcome(): [Outcome | null, (next: Outcome | null | Promise<Outcome | null>) => void] {
  const [outcome, setOutcome] = useState<Outcome | null>(null);
  return [outcome, (next) => void Promise.resolve(next).catch(interrupted).then(setOutcome)];
}
