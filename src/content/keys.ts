// What a key press means to the list, and whether it is ours or the site's.
import type { Effect, Key } from "../core/list/list";

// Someone who takes ghost after ghost presses Tab once too often, and does not mean to leave the box.
const TAB_GRACE_MS = 1000;

const IME_KEY_CODE = 229;

const PLAIN_KEYS = new Map<string, Key>([
  ["ArrowDown", "down"],
  ["End", "forward"],
  ["Enter", "enter"],
  ["Tab", "tab"],
  ["Escape", "escape"],
]);

/** These are pressed with Control, or with Command. */
const SHORTCUTS = new Map<string, Key>([
  ["z", "undo"],
  ["s", "save"],
]);

// In every text field of macOS, Control+N and Control+P are the arrows. Elsewhere they open a window and print.
const MAC_CONTROL_KEYS = new Map([
  ["n", "ArrowDown"],
  ["p", "ArrowUp"],
]);

export function belongsToIme(event: KeyboardEvent): boolean {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- The only sign of the key that starts a composition.
  return event.isComposing || event.keyCode === IME_KEY_CODE;
}

/** Whether the key is an arrow, with any modifier. */
export function isArrow(event: KeyboardEvent): boolean {
  return event.key.startsWith("Arrow") || macArrow(event) !== undefined;
}

/** What a key press would mean to the list, or null if it means nothing. `layout` is only measured when needed. */
export function meaningOf(
  event: KeyboardEvent,
  layout: { isOneLine(): boolean; isRightToLeft(): boolean },
): Key | null {
  const { shiftKey, ctrlKey, altKey, metaKey } = event;
  const shortcut = (ctrlKey || metaKey) && !shiftKey && !altKey && SHORTCUTS.get(event.key.toLowerCase());
  if (shortcut) return shortcut;
  if (metaKey) return null;
  const arrow = macArrow(event);
  const key = arrow ?? event.key;
  const byWord = !arrow && (ctrlKey || altKey);
  if (shiftKey) return key === "Delete" && !byWord ? "forget" : null;
  if (key === "ArrowLeft" || key === "ArrowRight") {
    const forwardArrow = layout.isRightToLeft() ? "ArrowLeft" : "ArrowRight";
    if (key !== forwardArrow) return null;
    return byWord ? "forward-word" : "forward";
  }
  if (byWord) return key === "Enter" && !ctrlKey ? "open" : null;
  if (key === "ArrowUp") return layout.isOneLine() ? "up" : "up-a-line";
  return PLAIN_KEYS.get(key) ?? null;
}

/**
 * Returns a function that says whether a key press is ours, given `act`, which acts on it and returns the effect, if it
 * had one. A key that is held acts once, and its repeats go where the first press went. Only the arrows keep acting.
 */
export function keyTaker(act: (key: Key) => Effect | undefined): (event: KeyboardEvent, key: Key | null) => boolean {
  let lastTakenKey: string | null = null;
  let tabIsOursUntil = 0;
  return (event, key) => {
    const keepsActing = key === "down" || key === "up" || key === "up-a-line";
    if (event.repeat && !keepsActing) return event.key === lastTakenKey;
    const effect = key === null ? undefined : act(key);
    const isTaking = effect?.type === "take-ghost" || effect?.type === "take-prompt" || effect?.type === "next-blank";
    if (key === "tab" && isTaking) tabIsOursUntil = event.timeStamp + TAB_GRACE_MS;
    if (key === "escape") tabIsOursUntil = 0;
    const isOurs = effect !== undefined || (key === "tab" && event.timeStamp < tabIsOursUntil);
    lastTakenKey = isOurs ? event.key : null;
    return isOurs;
  };
}

function macArrow({ key, ctrlKey, altKey }: KeyboardEvent): string | undefined {
  const isMac = /Mac/.test(navigator.platform + navigator.userAgent);
  return isMac && ctrlKey && !altKey ? MAC_CONTROL_KEYS.get(key.toLowerCase()) : undefined;
}
