import { frameOf } from "../site/frame";
import { isIncognito } from "../site/page";
import { BUTTON } from "../site/selectors";
import { onTrusted } from "../trusted";
import type { AskBox } from "./ask-box";
import type { Edits } from "./edits";

const CHECK_MS = 50;
const PATIENCE_MS = 3000;

export interface Asked {
  text: string;
  pasted: boolean;
  incognito: boolean;
}

export interface Asking {
  /** Asks the draft, as the user's Enter would. */
  ask(): void;
}

/** The site has no form. A question was asked when Enter or a button beside the editor makes the draft go away. */
export function watchAsking(box: AskBox, edits: Edits, onAsked: (asked: Asked) => void, signal: AbortSignal): Asking {
  const { element } = box;
  let suspect: { asked: Asked; at: number; timer: ReturnType<typeof setInterval> } | null = null;

  function dismiss(): void {
    clearInterval(suspect?.timer);
    suspect = null;
  }

  function check(pageIsGoing = false): void {
    if (!suspect) return;
    const { asked, at } = suspect;
    const now = element.isConnected && !pageIsGoing ? box.read() : "";
    if (now !== asked.text || performance.now() - at > PATIENCE_MS) dismiss();
    if (!now.trim()) onAsked(asked);
  }

  /** Any key or click settles the last suspicion, since it may itself be what empties the draft. */
  function next(mayAsk: boolean): void {
    check();
    dismiss();
    const text = mayAsk ? box.read() : "";
    if (!text.trim()) return;
    const asked = { text, pasted: edits.isPasted(), incognito: isIncognito() };
    // The timer outlives `signal`: asking often replaces the box.
    suspect = { asked, at: performance.now(), timer: setInterval(() => check(), CHECK_MS) };
  }

  function onKeyDown({ target, key, shiftKey, isComposing }: KeyboardEvent): void {
    next(target === element && key === "Enter" && !shiftKey && !isComposing);
  }

  function onClick({ target }: MouseEvent): void {
    const button = target instanceof Element ? target.closest(BUTTON) : null;
    if (button && element.isConnected && frameOf(element).contains(button)) next(true);
  }

  onTrusted("keydown", onKeyDown, signal);
  onTrusted("click", onClick, signal);
  onTrusted("pointerdown", () => next(false), signal);
  onTrusted("pagehide", () => check(true), signal);

  return {
    ask() {
      next(true);
      const enter = { key: "Enter", code: "Enter", keyCode: 13, which: 13, bubbles: true, cancelable: true };
      element.dispatchEvent(new KeyboardEvent("keydown", enter));
    },
  };
}
