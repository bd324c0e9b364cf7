// ArrowUp in an empty box goes back through the questions last asked, as in a shell, and ArrowDown comes forward again.
import type { Unkept } from "../core/history/keeping";
import type { Key } from "../core/list/list";
import { withoutSpaces } from "../core/text/text";
import type { RecentQuestion } from "../protocol/tab";
import type { AskBox } from "./ask-box/ask-box";
import { comesToHold, type Writer } from "./ask-box/write";
import { whyLastUnkept } from "./asked";
import { request } from "./requests";
import { isIncognito } from "./site/page";

export interface GoingBack {
  start(): void;
  /** Returns whether the key was a step. Any other key leaves the question in the box as an ordinary draft. */
  onKey(key: Key | null): boolean;
}

/** A question that was not kept has a step of its own, at which the box stays empty. */
type BackStep = RecentQuestion | { text: ""; unkept: Unkept };

interface Walk {
  /** The latest first. It is null until the worker has replied. */
  questions: readonly BackStep[] | null;
  /** How many steps back the keys have led. At 0 the box is empty. */
  wanted: number;
  /** How many steps back the question is that the box was last given. */
  written: number;
}

interface Listeners {
  /** Is called before a question is put in the box. */
  onWrite: (question: RecentQuestion) => void;
  onUnkept: (reason: Unkept) => void;
}

export function createGoingBack(box: AskBox, writer: Writer, { onWrite, onUnkept }: Listeners): GoingBack {
  let walk: Walk | null = null;
  let isWriting = false;

  const textAt = ({ questions }: Walk, steps: number): string => questions?.[steps - 1]?.text ?? "";

  /** Whether the box holds what we gave it, with the caret at the end. */
  function isUntouched(current: Walk): boolean {
    const around = box.aroundCaret();
    return around?.after === "" && withoutSpaces(around.before) === withoutSpaces(textAt(current, current.written));
  }

  /** Keys may come faster than the editor takes a write, so each write is of the latest step. */
  async function catchUp(current: Walk): Promise<void> {
    if (isWriting || !current.questions) return;
    isWriting = true;
    current.wanted = Math.min(current.wanted, current.questions.length);
    while (walk === current && current.written !== current.wanted && isUntouched(current)) {
      const { wanted } = current;
      const step = current.questions[wanted - 1];
      const text = step?.text ?? "";
      if (step && !("unkept" in step)) onWrite(step);
      if (text !== box.read() && !(await writer.overwrite({ start: 0, end: box.read().length }, text))) break;
      current.written = wanted;
      await comesToHold(box, text);
      if (step && "unkept" in step && walk === current) onUnkept(step.unkept);
    }
    isWriting = false;
    if (walk === current && current.written === 0) walk = null;
    else if (walk && walk !== current) await catchUp(walk);
  }

  return {
    start() {
      const current: Walk = { questions: null, wanted: 1, written: 0 };
      walk = current;
      void stepsBack().then((steps) => {
        current.questions = steps;
        return catchUp(current);
      });
    },
    onKey(key) {
      const isBack = key === "up" || key === "up-a-line";
      if (!walk || !(isBack || key === "down") || !(isWriting || isUntouched(walk))) {
        walk = null;
        return false;
      }
      const furthest = walk.questions?.length ?? Infinity;
      walk.wanted = isBack ? Math.min(furthest, walk.wanted + 1) : Math.max(0, walk.wanted - 1);
      void catchUp(walk);
      return true;
    },
  };
}

async function stepsBack(): Promise<BackStep[]> {
  const unkept = await whyLastUnkept();
  const questions = (await request({ type: "recent", incognito: isIncognito() })) ?? [];
  return unkept ? [{ text: "", unkept }, ...questions] : questions;
}
