import type { AskBox } from "./ask-box";

const SELECTION_WAIT_MS = 60;
const COMMIT_CHECK_MS = 20;
const COMMIT_CHECKS = 50;

/**
 * Turns the draft's end `from` into `to`, as one undo step. It writes once and never checks and retries: an
 * editor that commits late would get the text twice. The write is made through `own`.
 */
export async function replaceLine(
  box: AskBox,
  from: string,
  to: string,
  own: (text: string, write: () => void) => void,
): Promise<void> {
  const draft = box.read();
  const [old, next] = [Array.from(from), Array.from(to)];
  let shared = 0;
  while (shared < old.length && old[shared] === next[shared]) shared++;
  // Lexical would merge one added character into the typing before it, and one undo would take both away.
  if (next.length - shared < 2) shared = Math.max(0, shared - 1);

  if (box.selectLast(old.slice(shared).join("").length)) await selectionNoticed();
  if (document.activeElement !== box.element || box.read() !== draft) return;
  const text = next.slice(shared).join("");
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- Nothing else writes as the user would, with undo.
  own(text, () => document.execCommand("insertText", false, text));
}

/** Lexical learns of a selection from this event, and loses a write that comes before it. */
function selectionNoticed(): Promise<void> {
  return new Promise((resolve) => {
    const waiting = new AbortController();
    const { signal } = waiting;
    const finish = (): void => {
      waiting.abort();
      resolve();
    };
    // A key that got in first would be typed over the selection. So the editor is told now, and we write before it.
    const hurry = (): void => void document.dispatchEvent(new Event("selectionchange"));
    addEventListener("keydown", hurry, { capture: true, signal });
    document.addEventListener("selectionchange", finish, { signal });
    setTimeout(finish, SELECTION_WAIT_MS);
  });
}

/** Presses Enter once the editor holds exactly `draft`. Enter in the same task as a write would ask the old text. */
export async function askWhenWritten(box: AskBox, draft: string): Promise<void> {
  for (let checks = 0, wasThere = false; checks < COMMIT_CHECKS; checks++) {
    await new Promise((resolve) => setTimeout(resolve, COMMIT_CHECK_MS));
    const isThere = box.read() === draft;
    // Seen twice, so that the site's own state has had time to follow its editor's.
    if (isThere && wasThere) {
      const enter = { key: "Enter", code: "Enter", keyCode: 13, which: 13, bubbles: true, cancelable: true };
      box.element.dispatchEvent(new KeyboardEvent("keydown", enter));
      return;
    }
    wasThere = isThere;
  }
}
