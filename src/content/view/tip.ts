// Draws an onboarding tip, and the hint that names a blank. Both lie outside the box and the list, so they move nothing and
// take no click.
import { fieldsOf, type Filling } from "../../core/prompts/filling";
import { t } from "../../protocol/strings";
import type { Tip } from "../../protocol/tab";
import { frameOf } from "../site/frame";
import { part, raise } from "./element";

const GAP_PX = 6;
// A tip that was hidden sooner than this was probably not read, so it is shown again.
const READ_MS = 2000;
const SHOWN_MS = 8000;

export interface TipView {
  /** Shows a tip beside the box and its `panel`, if that is open. */
  show(tip: Tip, panel: DOMRect | null): void;
  hide(): void;
  shown(): Tip | null;
}

export function createTip(editor: HTMLElement, onRead: (tip: Tip) => void): TipView {
  const element = part("tip", { popover: "manual", role: "note", dir: "auto" });
  let shown: Tip | null = null;
  let timer: ReturnType<typeof setTimeout> | undefined;

  function hide(): void {
    clearTimeout(timer);
    element.remove();
    shown = null;
  }

  function beginReading(tip: Tip): void {
    clearTimeout(timer);
    shown = tip;
    timer = setTimeout(() => {
      timer = setTimeout(hide, SHOWN_MS - READ_MS);
      if (!document.hidden) onRead(tip);
    }, READ_MS);
  }

  return {
    show(tip, panel) {
      if (tip !== shown) element.textContent = t(`tip_${tip}`);
      // A tip waits for a time when there is room for it.
      if (!placeBeside(element, editor, panel)) hide();
      else if (tip !== shown) beginReading(tip);
    },
    hide,
    shown: () => shown,
  };
}

export function hintFor(filling: Filling, wording: "blankHint" | "blankAnnounced"): string {
  const fields = fieldsOf(filling);
  return t(wording, filling.field, fields.indexOf(filling.field) + 1, fields.length);
}

/** Returns a function that shows the hint for a filling beside the box and its `panel`, or hides it. */
export function createBlankHint(editor: HTMLElement): (filling: Filling | null, panel: DOMRect | null) => void {
  const element = part("blank", { popover: "manual", role: "note", dir: "auto" });
  return (filling, panel) => {
    if (!filling) {
      element.remove();
      return;
    }
    element.textContent = hintFor(filling, "blankHint");
    placeBeside(element, editor, panel);
  };
}

/** Shows a popover above the box and its `panel`, or below a panel that opens downwards. Returns whether it is in the window. */
function placeBeside(element: HTMLElement, editor: HTMLElement, panel: DOMRect | null): boolean {
  const frame = frameOf(editor).getBoundingClientRect();
  Object.assign(element.style, { fontFamily: getComputedStyle(editor).fontFamily, maxWidth: `${frame.width}px` });
  raise(element);
  const { width, height } = element.getBoundingClientRect();
  const below = Math.max(frame.bottom, panel?.bottom ?? 0) + GAP_PX;
  const above = Math.min(frame.top, panel?.top ?? Infinity) - GAP_PX - height;
  const goesBelow = panel !== null && panel.top > frame.top && below + height <= innerHeight;
  const top = goesBelow ? below : above;
  Object.assign(element.style, { left: `${frame.right - width}px`, top: `${top}px` });
  return top >= 0 && top + height <= innerHeight;
}
