// The site saves a draft, and puts it back in another box or after a reload. A private or a pasted one must stay so. The
// worker is told of such a draft whenever the box is left, and is asked about each draft that the site writes.
import type { Opening } from "./opening";
import { request } from "./requests";
import type { Session } from "./session";
import { onTrusted } from "./trusted";

/** Returns a function to call when the site has written the draft. */
export function watchRestoredDraft({ box, edits, signal }: Session, opening: Opening): () => void {
  function onLeaving(): void {
    const text = box.question();
    if (!text.trim()) return;
    if (edits.isPrivate()) void request({ type: "left-draft", text, flag: "isPrivate" });
    else if (edits.isPasted()) void request({ type: "left-draft", text, flag: "holdsPastedQuestion" });
  }

  async function restoreFlag(text: string): Promise<void> {
    const flag = await request({ type: "restored-draft", text });
    if (flag) edits.setFlag(flag);
  }

  function onRestored(): void {
    const text = box.question();
    if (text.trim()) opening.holdDraftsFor(restoreFlag(text));
  }

  box.element.addEventListener("blur", onLeaving, { signal });
  onTrusted("pagehide", onLeaving, signal);
  signal.addEventListener("abort", onLeaving);
  onRestored();
  return onRestored;
}
