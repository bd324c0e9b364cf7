import { frameOf } from "../site/frame";
import { isIncognito } from "../site/page";
import { BUTTON } from "../site/selectors";
import type { AskBox } from "./ask-box";

const CHECK_MS = 50;
const PATIENCE_MS = 3000;

export interface Asked {
  text: string;
  pasted: boolean;
  incognito: boolean;
}

/** The site has no form. A question was asked when Enter or a button beside the editor makes the draft go away. */
export function watchAsking(
  box: AskBox,
  isPasted: () => boolean,
  onAsked: (asked: Asked) => void,
  signal: AbortSignal,
): void {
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
    const asked = { text, pasted: isPasted(), incognito: isIncognito() };
    // The timer outlives `signal`: asking often replaces the box.
    suspect = { asked, at: performance.now(), timer: setInterval(() => check(), CHECK_MS) };
  }

  const options = { capture: true, signal };
  addEventListener(
    "keydown",
    ({ target, key, shiftKey, isComposing }) =>
      next(target === element && key === "Enter" && !shiftKey && !isComposing),
    options,
  );
  addEventListener(
    "click",
    ({ target }) => {
      const button = target instanceof Element ? target.closest(BUTTON) : null;
      if (button && element.isConnected && frameOf(element).contains(button)) next(true);
    },
    options,
  );
  addEventListener("pointerdown", () => next(false), options);
  addEventListener("pagehide", () => check(true), options);
}
