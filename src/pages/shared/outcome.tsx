// The line under a control that tells the user what came of an action.
import type { VNode } from "preact";
import { useEffect, useRef, useState } from "preact/hooks";
import { t } from "../../protocol/strings";

export interface Outcome {
  tone: "good" | "bad" | "plain";
  text: string;
}

/** What came of an action. It is always in the page, so that a screen reader hears it change, and it comes into view. */
export function Said({ outcome }: { outcome: Outcome | null }): VNode {
  const line = useRef<HTMLParagraphElement>(null);
  // Progress changes all the time, and moves the page only when it starts.
  const scrollTrigger = outcome?.tone === "plain" ? "progress" : outcome?.text;
  useEffect(() => {
    // Someone who has gone on to another part of the page is not pulled back. A status line always comes into view,
    // since a file can be dropped anywhere.
    const isUserHere =
      line.current?.closest('[role="status"]') ?? line.current?.closest(".card")?.matches(":focus-within, :hover");
    if (scrollTrigger && isUserHere) line.current?.scrollIntoView({ block: "nearest" });
  }, [scrollTrigger]);
  return (
    <p ref={line} class={`said ${outcome?.tone ?? ""}`} aria-live="polite">
      {outcome?.text}
    </p>
  );
}

/** The outcome of an action that the worker did not finish. */
export function interrupted(error: unknown): Outcome {
  const isDiskFull = error instanceof Error && error.message === "disk";
  return { tone: "bad", text: t(isDiskFull ? "fault_disk" : "interrupted") };
}

/** The last outcome, and a way to say the next: at once, or when an action ends. */
export function useOutcome(): [Outcome | null, (next: Outcome | null | Promise<Outcome | null>) => void] {
  const [outcome, setOutcome] = useState<Outcome | null>(null);
  function say(next: Outcome | null | Promise<Outcome | null>): void {
    void Promise.resolve(next).catch(interrupted).then(setOutcome);
  }
  return [outcome, say];
}
