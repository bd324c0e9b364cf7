import type { Key } from "../core/list/list";

const PLAIN_KEYS = new Map<string, Key>([
  ["ArrowDown", "down"],
  ["Enter", "enter"],
  ["Tab", "tab"],
  ["Escape", "escape"],
]);

/** What a key press would mean to the list, or null if it means nothing. `layout` is only measured when needed. */
export function meaningOf(
  event: KeyboardEvent,
  layout: { isOneLine(): boolean; isRightToLeft(): boolean },
): Key | null {
  const { key, shiftKey, ctrlKey, altKey, metaKey } = event;
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- The only sign of the key that starts a composition.
  if (!event.isTrusted || event.isComposing || event.keyCode === 229 || metaKey) return null;
  const byWord = ctrlKey || altKey;
  if (shiftKey) return key === "Delete" && !byWord ? "forget" : null;
  if (key === "ArrowLeft" || key === "ArrowRight") {
    if ((key === "ArrowLeft") !== layout.isRightToLeft()) return null;
    return byWord ? "forward-word" : "forward";
  }
  if (byWord) return null;
  if (key === "ArrowUp") return layout.isOneLine() ? "up" : "up-a-line";
  return PLAIN_KEYS.get(key) ?? null;
}
