// Writes to the editor as the user would, so that one undo takes the write back.
import { onTrusted } from "../trusted";
import type { AskBox } from "./ask-box";
import type { Edit, Edits } from "./edits";

const SELECTION_WAIT_MS = 60;
const COMMIT_CHECK_MS = 20;
const COMMIT_CHECKS = 50;

export interface Writer {
  /**
   * Turns the text `from` before the caret into `to`, as one undo step, and returns whether it did.
   * It writes once and never checks and retries: an editor that commits late would get the text twice.
   */
  replace(from: string, to: string, edit: Edit): Promise<boolean>;
  /** Selects the character before the caret, so that the key which is now down is written over it. */
  selectLastCharacter(): void;
  /** An undo brings back what we wrote over as selected text, which the next key would erase. This deselects it. */
  afterUndo(): Promise<void>;
}

export function createWriter(box: AskBox, edits: Edits): Writer {
  /** The drafts of which a write replaced some text. An undo may bring one of them back. */
  const writtenOver = new Set<string>();

  function deselect(): void {
    if (document.activeElement !== box.element || box.aroundCaret()) return;
    box.deselect();
    announceSelection();
  }

  return {
    async replace(from, to, edit) {
      const draft = box.read();
      const kept = keptStart(from, to);
      const replaced = from.length - kept.length;
      if (replaced > 0) writtenOver.add(draft);
      const needsTimeToNotice = box.selectBeforeCaret(replaced);
      if (needsTimeToNotice) await selectionNoticed();
      if (document.activeElement !== box.element || box.read() !== draft) return false;
      const text = to.slice(kept.length);
      // eslint-disable-next-line @typescript-eslint/no-deprecated -- Nothing else writes as the user would, with undo.
      edits.own(edit, text, () => document.execCommand("insertText", false, text));
      return true;
    },
    selectLastCharacter() {
      writtenOver.add(box.read());
      if (box.selectBeforeCaret(1)) announceSelection();
    },
    async afterUndo() {
      const draft = box.read();
      if (!writtenOver.has(draft)) return;
      deselect();
      // A textarea restores its selection only after it has reported the change.
      await selectionNoticed();
      if (box.read() === draft) deselect();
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

/** Lexical learns of a selection from this event alone, and until then acts on the one before. */
function announceSelection(): void {
  document.dispatchEvent(new Event("selectionchange"));
}

/** Resolves once the editor knows of the selection, and in any case before the user's next key or click acts on it. */
function selectionNoticed(): Promise<void> {
  return new Promise((resolve) => {
    const waiting = new AbortController();
    const finish = (): void => {
      waiting.abort();
      resolve();
    };
    for (const type of ["keydown", "beforeinput", "pointerdown"] as const)
      onTrusted(type, announceSelection, waiting.signal);
    document.addEventListener("selectionchange", finish, { signal: waiting.signal });
    setTimeout(finish, SELECTION_WAIT_MS);
  });
}

/** Whether the editor comes to hold exactly `draft`. Enter in the same task as a write would ask the old text. */
export async function comesToHold(box: AskBox, draft: string): Promise<boolean> {
  let wasThere = false;
  for (let checks = 0; checks < COMMIT_CHECKS; checks++) {
    await new Promise((resolve) => setTimeout(resolve, COMMIT_CHECK_MS));
    const isThere = box.read() === draft;
    // The draft must be seen twice, so that the site's own state has had time to follow its editor's.
    if (isThere && wasThere) return true;
    wasThere = isThere;
  }
  return false;
}
