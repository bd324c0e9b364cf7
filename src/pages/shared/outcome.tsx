// The line under a control that tells the user what came of an action.
import type { VNode } from "preact";
import { useEffect, useLayoutEffect, useRef, useState } from "preact/hooks";
import { t } from "../../protocol/strings";

export interface Outcome {
  tone: "good" | "bad" | "plain";
  text: string;
  /** Undoes the action. */
  undo?: () => Promise<Outcome>;
  /** Polled while the outcome shows, for state that the page does not hold. */
  isStillTrue?: () => Promise<boolean>;
}

const NOTHING = { outcome: null, isRunning: false };
const RECHECK_MS = 1000;

/** Shows an outcome, and scrolls to it. The element is always rendered, so that screen readers announce its changes. */
export function OutcomeLine({ outcome }: { outcome: Outcome | null }): VNode {
  const line = useRef<HTMLParagraphElement>(null);
  // Progress text changes all the time, so it scrolls the page only when it first appears.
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

/** Something that the user has started. It may report its progress with `tell`. */
export type Action = (tell: (progress: string) => void) => Promise<Outcome | null>;

type Say = (next: Outcome | Action | null) => void;

/**
 * Returns the outcome to show, a function that replaces it, and whether an action is running. Only the action that was
 * started last may show anything. An outcome is dropped when its `subject`, the state that it describes, changes later.
 */
export function useOutcome(subject?: unknown): [Outcome | null, Say, boolean] {
  const [{ outcome, isRunning }, setState] = useState<{ outcome: Outcome | null; isRunning: boolean }>(NOTHING);
  const latest = useRef<symbol>(undefined);
  const subjectJson = subject === undefined ? undefined : JSON.stringify(subject);
  const drawn = useRef({ outcome, subjectJson });
  useLayoutEffect(() => {
    const before = drawn.current;
    drawn.current = { outcome, subjectJson };
    const hasSubjectChanged = before.subjectJson !== undefined && before.subjectJson !== subjectJson;
    if (hasSubjectChanged && before.outcome === outcome && !isRunning) setState(NOTHING);
  });
  useEffect(() => {
    if (!outcome?.isStillTrue) return;
    async function recheck(): Promise<void> {
      if (document.hidden) return;
      const isTrue = await outcome?.isStillTrue?.().catch(() => true);
      if (!isTrue) setState((now) => (now.outcome === outcome ? NOTHING : now));
    }
    const timer = setInterval(() => void recheck(), RECHECK_MS);
    return () => clearInterval(timer);
  }, [outcome]);

  function say(next: Outcome | Action | null): void {
    const own = Symbol();
    latest.current = own;
    function show(shown: Outcome | null, goesOn = false): void {
      if (latest.current === own) setState({ outcome: shown, isRunning: goesOn });
    }
    if (typeof next !== "function") {
      show(next);
      return;
    }
    show(null, true);
    void next((text) => show({ tone: "plain", text }, true))
      .catch(interrupted)
      .then(show);
  }
  return [outcome, say, isRunning];
}

/** An action that copies a text to the clipboard. */
export function copying(text: string): Action {
  return () => navigator.clipboard.writeText(text).then(() => ({ tone: "good", text: t("copied") }));
}
