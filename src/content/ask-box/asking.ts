// Notices that a question was asked. The site has no form to listen to, so after Enter or a click on a button beside the
// editor, the draft is polled: if it goes away, it was asked.
import { frameOf } from "../site/frame";
import { isMenuOpen } from "../site/menu";
import { BUTTON } from "../site/selectors";
import { onTrusted } from "../trusted";
import type { AskBox } from "./ask-box";
import type { Edits } from "./edits";
import { pressEnter } from "./insert";

const CHECK_MS = 50;
const TIMEOUT_MS = 3000;

export interface Asked {
  text: string;
  pasted: boolean;
  incognito: boolean;
  /** A ghost was taken in this draft. */
  byGhost: boolean;
}

export interface SubmitWatcher {
  /** Asks the draft, as the user's Enter would, or else clicks a `button` for them. */
  ask(button?: HTMLElement): void;
  /** The button of the box that a click is on, if it is on one. */
  buttonAt(click: MouseEvent): HTMLElement | null;
  /** Must be called for each key press that the site is about to get, wherever the focus is. */
  onKeyDown(event: KeyboardEvent): void;
}

/** A draft that a key or a click may just have asked. */
interface Attempt {
  asked: Asked;
  at: number;
  timer: ReturnType<typeof setInterval>;
  box: AskBox;
  onAsked: (asked: Asked) => void;
}

// The attempt belongs to the page, and outlives its box: asking often replaces that.
let attempt: Attempt | null = null;

function dropAttempt(): void {
  clearInterval(attempt?.timer);
  attempt = null;
}

/** Reports the last attempt as asked, if its draft has gone. */
export function checkAttempt(pageIsGoing = false): void {
  if (!attempt) return;
  const { asked, at, box, onAsked } = attempt;
  const draft = box.element.isConnected && !pageIsGoing ? box.question() : "";
  if (draft !== asked.text || performance.now() - at > TIMEOUT_MS) dropAttempt();
  if (!draft.trim()) onAsked(asked);
}

export function watchSubmit(
  box: AskBox,
  edits: Edits,
  onAsked: (asked: Asked) => void,
  signal: AbortSignal,
): SubmitWatcher {
  const { element } = box;

  /** Any click or key press that the site gets ends the last attempt first, since it may itself empty the draft. */
  function onGesture(mayAsk: boolean): void {
    checkAttempt();
    dropAttempt();
    const text = mayAsk ? box.question() : "";
    // Picking from the site's menu can empty the draft too.
    if (!text.trim() || isMenuOpen(box)) return;
    const asked = { text, pasted: edits.isPasted(), incognito: edits.isPrivate(), byGhost: edits.hasGhost() };
    const timer = setInterval(() => checkAttempt(), CHECK_MS);
    attempt = { asked, at: performance.now(), timer, box, onAsked };
  }

  function onKeyDown({ target, key, shiftKey, isComposing }: KeyboardEvent): void {
    onGesture(target === element && key === "Enter" && !shiftKey && !isComposing);
  }

  function buttonAt({ target }: MouseEvent): HTMLElement | null {
    const button = target instanceof Element ? target.closest<HTMLElement>(BUTTON) : null;
    return element.isConnected && frameOf(element).contains(button) ? button : null;
  }

  function onClick(click: MouseEvent): void {
    if (buttonAt(click)) onGesture(true);
  }

  onTrusted("click", onClick, signal);
  onTrusted("pointerdown", () => onGesture(false), signal);
  onTrusted("pagehide", () => checkAttempt(true), signal);

  return {
    onKeyDown,
    buttonAt,
    ask(button) {
      onGesture(true);
      if (button) button.click();
      else pressEnter(element, false);
    },
  };
}
