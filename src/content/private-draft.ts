// Keeps a draft from incognito mode private when the site saves it, and puts it back in another box or on another page.
// The mode can only be turned off outside the box, so the worker is told of such a draft whenever the box is left.
import type { AskBox } from "./ask-box/ask-box";
import type { Edits } from "./ask-box/edits";
import { request } from "./requests";

export interface PrivateDraft {
  /** Asks the worker whether the draft, which the site has just written, is the private one. */
  checkRestored(): void;
  /** Resolves once the worker has answered. It is null if that has happened already. */
  pending(): Promise<unknown> | null;
}

export function watchPrivateDraft(box: AskBox, edits: Edits, signal: AbortSignal): PrivateDraft {
  let pending: Promise<unknown> | null = null;

  function onLeaving(): void {
    const text = box.read();
    if (text.trim() && edits.isPrivate()) void request({ type: "left-private-draft", text });
  }

  function checkRestored(): void {
    const text = box.read();
    if (!text.trim()) return;
    const check = request({ type: "is-private-draft", text }).then((isPrivate) => {
      if (isPrivate) edits.markPrivate();
      if (pending === check) pending = null;
    });
    pending = check;
  }

  box.element.addEventListener("blur", onLeaving, { signal });
  signal.addEventListener("abort", onLeaving);
  checkRestored();
  return { checkRestored, pending: () => pending };
}
