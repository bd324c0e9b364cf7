// An unseen copy of the draft's last block, laid over the editor, so that text can follow it. The editor is not touched.
import { lastCharacterRect, type AskBox, type Block } from "../ask-box/ask-box";
import { part, raise } from "./element";

const FONT_PROPERTIES = (
  "font-family font-size font-weight font-style font-stretch font-kerning font-feature-settings " +
  "font-variation-settings font-variant-ligatures font-optical-sizing letter-spacing word-spacing text-transform text-rendering"
).split(" ");
const FLOW_PROPERTIES =
  "direction line-height text-align text-indent white-space overflow-wrap word-break line-break tab-size".split(" ");
const TOLERANCE_PX = 1;
// A zero-width non-joiner keeps the typed letters in the shapes that they have. A zero-width space then lets the ghost
// wrap without taking them along.
const SEAM = "\u200c\u200b";

export interface Mirror {
  /**
   * Shows `following` after the draft. Returns where the draft's last character is, and whether the copy's is there too.
   * It is not where a word runs against the line's direction, since more letters move those that are there.
   */
  lineUp(following: HTMLElement): { lastCharacter: DOMRect; isLinedUp: boolean } | null;
  /** Whether all of an element of its own lies within its width. */
  holds(element: Element): boolean;
  remove(): void;
  isOneLine: () => boolean;
}

export function createMirror(box: AskBox): Mirror {
  const typed = new Text();
  const copy = part("typed", {}, typed);
  const mirror = part("mirror", { popover: "manual", "aria-hidden": "true" });

  function copyBlock({ element, styled, text }: Block): void {
    const flow = getComputedStyle(element);
    const font = getComputedStyle(styled);
    for (const name of FONT_PROPERTIES) mirror.style.setProperty(name, font.getPropertyValue(name));
    for (const name of FLOW_PROPERTIES) mirror.style.setProperty(name, flow.getPropertyValue(name));

    const { left, top, width } = element.getBoundingClientRect();
    const borderWidths = element.offsetWidth - element.clientWidth;
    Object.assign(mirror.style, {
      left: `${left + element.clientLeft + parseFloat(flow.paddingLeft) - element.scrollLeft}px`,
      top: `${top + element.clientTop + parseFloat(flow.paddingTop) - element.scrollTop}px`,
      width: `${width - borderWidths - parseFloat(flow.paddingLeft) - parseFloat(flow.paddingRight)}px`,
    });
    mirror.lang = element.closest<HTMLElement>("[lang]")?.lang ?? "";
    typed.data = text;
    mirror.replaceChildren(copy, SEAM);
    raise(mirror);
  }

  return {
    lineUp(following) {
      const block = box.lastBlock();
      copyBlock(block);
      const expected = block.end ?? lastCharacterRect(typed);
      mirror.append(following);
      const end = lastCharacterRect(typed);
      const isScaled = !isNear(box.element.getBoundingClientRect().width, box.element.offsetWidth);
      if (!end || !expected || isScaled) return null;
      return { lastCharacter: expected, isLinedUp: isNear(end.left, expected.left) && isNear(end.top, expected.top) };
    },
    holds(element) {
      const inner = element.getBoundingClientRect();
      const outer = mirror.getBoundingClientRect();
      return inner.left >= outer.left && inner.right <= outer.right;
    },
    remove: () => mirror.remove(),
    isOneLine() {
      if (box.read().includes("\n")) return false;
      const wasDrawn = mirror.isConnected;
      if (!wasDrawn) copyBlock(box.lastBlock());
      const rects = [...copy.getClientRects()];
      if (!wasDrawn) mirror.remove();
      return rects.every(({ top }) => top < (rects[0]?.bottom ?? 0) - TOLERANCE_PX);
    },
  };
}

function isNear(pixels: number, others: number): boolean {
  return Math.abs(pixels - others) <= TOLERANCE_PX;
}
