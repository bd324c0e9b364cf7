import type { Key } from "../core/list/list";

const PLAIN_KEYS = new Map<string, Key>([
  ["ArrowDown", "down"],
  ["End", "forward"],
  ["Enter", "enter"],
  ["Tab", "tab"],
  ["Escape", "escape"],
]);

// In every text field of macOS, these are the arrows. Elsewhere they open a window and print.
const MAC_CONTROL_KEYS = new Map([
  ["n", "ArrowDown"],
  ["p", "ArrowUp"],
]);

/** What a key press would mean to the list, or null if it means nothing. `layout` is only measured when needed. */
export function meaningOf(
  event: KeyboardEvent,
  layout: { isOneLine(): boolean; isRightToLeft(): boolean },
): Key | null {
  const { shiftKey, ctrlKey, altKey, metaKey } = event;
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- The only sign of the key that starts a composition.
  if (!event.isTrusted || event.isComposing || event.keyCode === 229 || metaKey) return null;
  const arrow = ctrlKey && !altKey && isMac() ? MAC_CONTROL_KEYS.get(event.key.toLowerCase()) : undefined;
  const key = arrow ?? event.key;
  const byWord = !arrow && (ctrlKey || altKey);
  if (shiftKey) return key === "Delete" && !byWord ? "forget" : null;
  if (key === "ArrowLeft" || key === "ArrowRight") {
    if ((key === "ArrowLeft") !== layout.isRightToLeft()) return null;
    return byWord ? "forward-word" : "forward";
  }
  if (byWord) return key === "Enter" && !ctrlKey ? "open" : null;
  if (key === "ArrowUp") return layout.isOneLine() ? "up" : "up-a-line";
  return PLAIN_KEYS.get(key) ?? null;
}

/**
 * Returns a function that says whether a key press is ours, given `act`, which acts on it and says the same. A key that
 * is held acts once, and its repeats go where the first press went. Only the arrows keep acting.
 */
export function keyTaker(act: (key: Key) => boolean): (event: KeyboardEvent, key: Key | null) => boolean {
  let taken: string | null = null;
  return (event, key) => {
    const keepsActing = key === "down" || key === "up" || key === "up-a-line";
    if (event.repeat && !keepsActing) return event.key === taken;
    const isOurs = key !== null && act(key);
    if (event.isTrusted) taken = isOurs ? event.key : null;
    return isOurs;
  };
}

function isMac(): boolean {
  return /Mac/.test(navigator.platform + navigator.userAgent);
}
