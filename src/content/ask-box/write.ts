// Writes to the editor as the user would, so that one undo reverts the write. In Firefox each line needs its own undo.
import type { Edit } from "../../core/box/state";
import type { Span } from "../../core/prompts/blanks";
import { withoutSpaces } from "../../core/text/text";
import { onTrusted } from "../trusted";
import type { AskBox } from "./ask-box";
import type { Edits } from "./edits";
import { insert } from "./insert";

const SELECTION_WAIT_MS = 60;
const COMMIT_CHECK_MS = 20;
const COMMIT_CHECKS = 50;

export interface Writer {
  /**
   * Turns the text `from` before the caret into `to`, as one undo step, and returns whether it did.
   * It writes once and never checks and retries: an editor that commits late would get the text twice.
   */
  replace(from: string, to: string, edit: Edit): Promise<boolean>;
  /** The same for any part of the draft. */
  overwrite(span: Span, text: string): Promise<boolean>;
  /** Selects a part of the draft for the user to type over. */
  select(span: Span): void;
  /** Selects the character before the caret, so that the key which is now down is written over it. */
  selectLastCharacter(): void;
  /** An undo brings back what we wrote over as selected text, which the next key would erase. This deselects it. */
  afterUndo(): Promise<void>;
  /** Lets a write that is waiting for the editor proceed at once, before the current keystroke acts on its selection. */
  hurry(): void;
}

export function createWriter(box: AskBox, edits: Edits): Writer {
  /** The drafts in which a write replaced text, which an undo may bring back. Each maps to the caret to restore, if any. */
  const writtenOver = new Map<string, number | null>();

  let waitingCount = 0;

  async function editorHasNoticed(): Promise<void> {
    waitingCount++;
    await selectionNoticed();
    waitingCount--;
  }

  function restoreCaret(caret: number | null): void {
    if (document.activeElement !== box.element || box.aroundCaret()) return;
    if (caret === null) box.deselect();
    else box.select(caret, caret);
    announceSelection();
  }

  /** Writes over what has just been selected, unless the draft changes before the editor has noticed that. */
  async function write(text: string, edit: Edit, needsTimeToNotice: boolean): Promise<boolean> {
    const draft = box.read();
    if (needsTimeToNotice) await editorHasNoticed();
    if (document.activeElement !== box.element || box.read() !== draft) return false;
    await insert(box, text, (added, step) => edits.own(edit, added, step));
    return true;
  }

  return {
    replace(from, to, edit) {
      const kept = keptStart(from, to);
      const replaced = from.length - kept.length;
      if (replaced > 0) writtenOver.set(box.read(), null);
      return write(to.slice(kept.length), edit, box.selectBeforeCaret(replaced));
    },
    overwrite({ start, end }, text) {
      writtenOver.set(box.read(), box.aroundCaret()?.before.length ?? null);
      box.select(start, end);
      return write(text, "row-taken", box.element.isContentEditable && end > start);
    },
    select({ start, end }) {
      box.select(start, end);
      box.scrollToSelection();
      announceSelection();
    },
    selectLastCharacter() {
      writtenOver.set(box.read(), null);
      box.selectBeforeCaret(1);
      announceSelection();
    },
    async afterUndo() {
      const draft = box.read();
      const caret = writtenOver.get(draft);
      if (caret === undefined) return;
      restoreCaret(caret);
      // A textarea restores its selection only after it has reported the change.
      await editorHasNoticed();
      if (box.read() === draft) restoreCaret(caret);
    },
    hurry() {
      if (waitingCount > 0) announceSelection();
    },
  };
}

/** The start that `from` and `to` share, and that need not be written. */
function keptStart(from: string, to: string): string {
  const before = Array.from(from);
  const after = Array.from(to);
  let shared = 0;
  while (shared < before.length && before[shared] === after[shared]) shared++;
  // Lexical would merge one added character into the typing before it, and one undo would take both away.
  if (after.length - shared < 2) shared = Math.max(0, shared - 1);
  return before.slice(0, shared).join("");
}

/** Lexical learns of a new selection only from `selectionchange`, and until then acts on the old one. */
function announceSelection(): void {
  // After a write, Lexical takes the first such event for the echo of its own selection, and ignores it.
  for (let count = 0; count < 2; count++) document.dispatchEvent(new Event("selectionchange"));
}

/** Resolves once the editor knows of the selection, and in any case before the user's next input or click acts on it. */
function selectionNoticed(): Promise<void> {
  return new Promise((resolve) => {
    const waiting = new AbortController();
    const finish = (): void => {
      waiting.abort();
      resolve();
    };
    for (const type of ["beforeinput", "pointerdown"] as const) onTrusted(type, announceSelection, waiting.signal);
    document.addEventListener("selectionchange", finish, { signal: waiting.signal });
    setTimeout(finish, SELECTION_WAIT_MS);
  });
}

/** Polls until the editor holds `draft`, and returns false on timeout. An Enter right after a write would ask the old text. */
export async function waitForDraft(box: AskBox, draft: string): Promise<boolean> {
  let wasThere = false;
  for (let checks = 0; checks < COMMIT_CHECKS; checks++) {
    await new Promise((resolve) => setTimeout(resolve, COMMIT_CHECK_MS));
    const isThere = withoutSpaces(box.read()) === withoutSpaces(draft);
    // The draft must be seen twice, so that the site's own state has had time to follow its editor's.
    if (isThere && wasThere) return true;
    wasThere = isThere;
  }
  return false;
}
