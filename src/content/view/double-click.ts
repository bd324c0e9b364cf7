// Makes a double click on the list or the label count as one click, by swallowing the second click's events on the window.
import { onTrusted } from "../trusted";

const DOUBLE_CLICK_MS = 500;
const DOUBLE_CLICK_PX = 6;
const EVENTS = ["pointerdown", "mousedown", "pointerup", "mouseup", "click", "dblclick"] as const;

/**
 * After a click on one of `ours`, another row or the page itself lies under the pointer. So the second click of a double
 * click reaches nothing, and the focus stays where it is.
 */
export function muteSecondClicks(ours: readonly HTMLElement[], signal: AbortSignal): void {
  let first: MouseEvent | null = null;

  function onEvent(event: MouseEvent): void {
    if (first && event.detail > 1) {
      event.preventDefault();
      event.stopImmediatePropagation();
    } else if (event.type.startsWith("pointer")) {
      // Pointer events come before the browser says which click of a run they belong to.
      if (first && isSoonAfter(event, first)) event.stopImmediatePropagation();
    } else {
      first = event.type === "click" && ours.some((element) => event.composedPath().includes(element)) ? event : null;
    }
  }

  for (const type of EVENTS) onTrusted(type, onEvent, signal);
}

function isSoonAfter({ timeStamp, clientX, clientY }: MouseEvent, first: MouseEvent): boolean {
  const distance = Math.hypot(clientX - first.clientX, clientY - first.clientY);
  return timeStamp - first.timeStamp < DOUBLE_CLICK_MS && distance < DOUBLE_CLICK_PX;
}
