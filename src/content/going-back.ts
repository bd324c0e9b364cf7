// Fetches and writes the steps of a walk back through the last questions. core/box/walk.ts has the walk itself.
import { isUntouched, type BackStep, type Walk } from "../core/box/walk";
import { withoutStart } from "../core/text/text";
import { checkAttempt } from "./ask-box/asking";
import { waitForDraft } from "./ask-box/write";
import { lastAskingRecorded } from "./asked";
import type { Opening } from "./opening";
import { request } from "./requests";
import type { Session } from "./session";
import { isIncognito } from "./site/page";

export async function loadSteps({ box, thread }: Session): Promise<BackStep[]> {
  // The question may have left the box since the last poll.
  checkAttempt();
  await lastAskingRecorded();
  thread.share();
  const steps = await request({ type: "recent", incognito: isIncognito(), thread: thread.questions() ?? [] });
  // A question that was asked after a mention begins with its name.
  return (steps ?? []).map((step) => ({ ...step, text: withoutStart(step.text, [box.question()]) }));
}

export async function writeStep(walk: Walk, session: Session, opening: Opening): Promise<void> {
  const { box, edits, writer, state, dispatch } = session;
  const { start, wanted } = walk;
  const { text = "", pasted, unkept } = walk.steps?.[wanted - 1] ?? {};
  const draft = box.read();

  async function write(): Promise<boolean> {
    if (!isUntouched(walk, box.aroundCaret())) return false;
    if (draft.slice(start) === text) return true;
    if (pasted) edits.expectPastedQuestion(text);
    const isWritten = await writer.overwrite({ start, end: draft.length }, text);
    if (isWritten) await waitForDraft(box, draft.slice(0, start) + text);
    return isWritten;
  }

  dispatch({ type: "step-written", written: (await write()) ? wanted : null });
  if (unkept && state().walk?.wanted === wanted) opening.open({ type: "unkept", reason: unkept });
}
