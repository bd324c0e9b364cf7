// Performs the reducer's effects, which write in the editor or ask something of the worker.
import type { BoxEffect, Edit } from "../core/box/state";
import { askedOnce } from "../core/history/question";
import type { Effect } from "../core/list/list";
import { lineOf, withoutChips, withoutStart } from "../core/text/text";
import type { Forgotten } from "../protocol/history-file";
import { watchSubmit, type Asked, type SubmitWatcher } from "./ask-box/asking";
import { waitForDraft } from "./ask-box/write";
import { reportAsked } from "./asked";
import { followBlanks } from "./blanks";
import { loadSteps, writeStep } from "./going-back";
import type { Opening } from "./opening";
import { createPasteRecorder } from "./pastes";
import { request } from "./requests";
import { watchRestoredDraft } from "./restored-draft";
import type { Session } from "./session";

type Taking = Extract<Effect, { type: "take-row" | "take-ghost" | "take-prompt" }>;

export interface Effects {
  asking: SubmitWatcher;
  /** `line` is the one that the list was open for. */
  perform(effect: BoxEffect, line: string): void;
  /** Must be called at each change of the draft. */
  onChange(edit: Edit | null): void;
}

export function createEffects(session: Session, opening: Opening): Effects {
  const { box, edits, writer, thread, worker, signal, state, dispatch } = session;
  const asking = watchSubmit(box, edits, onAsked, signal);
  const blanks = followBlanks(session, opening, asking);
  const onRestored = watchRestoredDraft(session, opening);
  const recordPaste = createPasteRecorder();
  /** The tab holds the question that was last forgotten, so that an undo works after the worker has stopped. */
  let lastForgotten: { text: string; reply: Promise<Forgotten | null> } | null = null;
  recordPaste(box.question(), edits.isPasted());

  async function perform(effect: BoxEffect, line: string): Promise<void> {
    switch (effect.type) {
      case "take-row":
      case "take-ghost":
      case "take-prompt":
        return take(effect, line);
      case "ask-for-rows":
        opening.open({ type: "request-rows", line: lineOf(box.aroundCaret()?.before ?? "") }, "requested");
        return;
      case "ask-for-guess":
        opening.askForGuess();
        return;
      case "open-thread":
        worker.send(effect);
        return;
      case "save":
        dispatch({ type: "saved", saving: (await request(effect)) ?? "storage" });
        return;
      case "forget":
        forget(effect.text);
        return;
      case "unforget":
        return unforget();
      case "leave-blank":
        return blanks.leave(effect.to);
      case "list-choices":
        blanks.listChoices();
        return;
      case "take-choice":
        return blanks.choose(effect.text);
      case "select-space":
        writer.selectLastCharacter();
        return;
      case "restore-space":
        await writer.replace(effect.before, ` ${effect.before}`, "typed");
        return;
      case "load-steps":
        dispatch({ type: "steps-loaded", steps: await loadSteps(session) });
        return;
      case "write-step":
        return writeStep(effect.walk, session, opening);
    }
  }

  /** Writes `taking` in place of the line that it was offered for, unless the draft has moved on from that line. */
  async function take(taking: Taking, offeredFor: string): Promise<void> {
    // Only a click gets here during a composition.
    if (edits.isComposing()) await edits.endComposition();
    const around = box.aroundCaret();
    if (!around || lineOf(around.before) !== offeredFor || edits.isPending()) return;

    const isRow = taking.type === "take-row";
    const isGhost = taking.type === "take-ghost";
    const earlier = around.before.slice(0, around.before.length - offeredFor.length);
    // A past question may begin with what the draft has already, on earlier lines or before a chip.
    const question = box.question();
    const withMentions = question.slice(0, question.lastIndexOf(offeredFor));
    const line = isRow ? withoutStart(taking.line, [withMentions, withoutChips(earlier)]) : taking.line;
    const prompt = taking.type === "take-prompt" ? taking.prompt : undefined;
    if (isRow ? taking.pasted : prompt?.pasted) edits.expectPastedQuestion(line);
    const write = (): Promise<boolean> => writer.replace(offeredFor, line, isGhost ? "ghost-taken" : "row-taken");
    const promptStart = earlier.length + line.length - (prompt?.text.length ?? 0);
    const isWritten = await (prompt
      ? blanks.begin(prompt, { start: promptStart, end: around.before.length }, write)
      : write());
    if (!isWritten) return;
    // The count of keystrokes saved leaves out the one that took the suggestion.
    worker.send({
      type: "taken",
      saved: Math.max(0, line.length - offeredFor.length - 1),
      isGhost,
      promptId: prompt?.id,
    });

    const asksAtOnce = isRow && taking.byEnter && worker.settings().enterAsks;
    if (asksAtOnce && (await waitForDraft(box, earlier + line + around.after))) asking.ask();
  }

  function forget(text: string): void {
    worker.send({ type: "drop" });
    lastForgotten = { text, reply: request({ type: "forget", text }) };
    opening.holdDraftsFor(lastForgotten.reply);
  }

  async function unforget(): Promise<void> {
    const last = lastForgotten;
    const forgotten = await last?.reply;
    if (!last || !forgotten) return;
    // If the worker was stopped just after deleting the question, the retried request returned none, so it is rebuilt.
    const question = forgotten.question ?? askedOnce(last.text, Date.now());
    await request({ type: "unforget", question, ticket: forgotten.ticket });
    const { list } = state();
    if (list.status === "open") opening.open({ type: "request-rows", line: list.line }, "held");
  }

  function onAsked(asked: Asked): void {
    // The site is about to scroll to the new turn, and to unmount the last.
    thread.share();
    reportAsked(asked, thread);
  }

  return {
    asking,
    perform: (effect, line) => void perform(effect, line),
    onChange(edit) {
      const isTaken = edit === "ghost-taken" || edit === "row-taken";
      // A textarea does not follow the caret to text that a script has written.
      if (isTaken && !state().spot.after) box.element.scrollTop = box.element.scrollHeight;
      if (edit === null) onRestored();
      // An undo that brings back text which the user never typed counts as the site's change.
      if (edit === "undone" || edit === null) void writer.afterUndo();
      recordPaste(box.question(), edits.isPasted());
      blanks.onChange(edit);
    },
  };
}
