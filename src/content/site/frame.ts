// Finds the frame that the site draws around its editor: by known markup, or else by its ancestors' sizes and borders.
import { BUTTON, FRAME, MODE_SWITCH } from "./selectors";

// How far a frame without known markup may lie from its editor: in ancestors, and in extra height and width.
const MAX_ANCESTORS = 8;
const MAX_EXTRA_HEIGHT_PX = 160;
const MAX_EXTRA_WIDTH_PX = 64;

/** All that the site draws as the box: the editor and its buttons. The list lines up with this, and never covers it. */
export function frameOf(editor: HTMLElement): Element {
  const ancestors = ancestorsOf(editor);
  const known = ancestors.findLast((parent) => parent.matches(FRAME));
  if (known) return known;

  const near = ancestors
    .slice(0, MAX_ANCESTORS)
    .filter((parent) => parent.offsetHeight <= editor.offsetHeight + MAX_EXTRA_HEIGHT_PX);
  const holding = (selector: string): HTMLElement | undefined => near.find((parent) => parent.querySelector(selector));
  const inner = holding(MODE_SWITCH) ?? holding(BUTTON);
  if (!inner) return editor;
  const isAround = (parent: HTMLElement): boolean =>
    parent.contains(inner) && parent.offsetWidth <= inner.offsetWidth + MAX_EXTRA_WIDTH_PX && hasBorderOrShadow(parent);
  // The send button may lie beside the wrapper of the editor and the mode switch.
  const outer = near.find((parent) => parent === inner.parentElement && buttonsIn(parent) > buttonsIn(inner));
  return near.findLast(isAround) ?? outer ?? inner;
}

/** An element's ancestors, the nearest first. */
export function ancestorsOf({ parentElement }: Element): HTMLElement[] {
  return parentElement ? [parentElement, ...ancestorsOf(parentElement)] : [];
}

function buttonsIn(element: Element): number {
  return element.querySelectorAll(BUTTON).length;
}

function hasBorderOrShadow(element: Element): boolean {
  const { borderLeftWidth, boxShadow } = getComputedStyle(element);
  return parseFloat(borderLeftWidth) > 0 || boxShadow !== "none";
}
