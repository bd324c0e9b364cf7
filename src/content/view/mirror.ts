// An invisible copy of the caret's block, laid over the editor, so that a ghost can follow its text without touching the editor.
import { characterRect, rectsOf, type AskBox, type Block } from "../ask-box/ask-box";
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

/** Where things are on screen. */
export interface Layout {
  /** The character before the caret. */
  lastCharacter: DOMRect;
  /** The rectangles of all the draft's text, one per line fragment. */
  textRects: DOMRect[];
}

export interface Mirror {
  /** Measures the draft. A textarea exposes no positions, so it is measured in the copy. */
  measure(): Layout | null;
  /**
   * Shows `following` after the text before the caret, and returns whether that text still ends where the editor's does.
   * It does not where a word runs against the line's direction, since more letters move those that are there.
   */
  lineUp(following: HTMLElement, lastCharacter: DOMRect): boolean;
  /** Whether an element inside the mirror fits within the mirror's width. */
  holds(element: Element): boolean;
  remove(): void;
  isOneLine: () => boolean;
}

export function createMirror(box: AskBox): Mirror {
  const typed = new Text();
  const copy = part("typed", {}, typed);
  const mirror = part("mirror", { popover: "manual", "aria-hidden": "true" });

  function copyBlock({ element, styled }: Block, text: string): void {
    const flow = getComputedStyle(element);
    const font = getComputedStyle(styled);
    for (const name of FONT_PROPERTIES) mirror.style.setProperty(name, font.getPropertyValue(name));
    for (const name of FLOW_PROPERTIES) mirror.style.setProperty(name, flow.getPropertyValue(name));

    const { left, top, width } = element.getBoundingClientRect();
    // The site may be zooming its box in or out.
    const scale = isNear(width, element.offsetWidth) ? 1 : width / element.offsetWidth;
    const borderWidths = element.offsetWidth - element.clientWidth;
    Object.assign(mirror.style, {
      left: `${left + scale * (element.clientLeft + parseFloat(flow.paddingLeft) - element.scrollLeft)}px`,
      top: `${top + scale * (element.clientTop + parseFloat(flow.paddingTop) - element.scrollTop)}px`,
      width: `${width / scale - borderWidths - parseFloat(flow.paddingLeft) - parseFloat(flow.paddingRight)}px`,
      scale: scale === 1 ? "" : String(scale),
    });
    mirror.lang = element.closest<HTMLElement>("[lang]")?.lang ?? "";
    typed.data = text;
    mirror.replaceChildren(copy, SEAM);
    raise(mirror);
  }

  /** The copy has only the text after the chip, so it is indented and lowered to where that text is in the editor. */
  function makeRoomForChip(firstCharacter: DOMRect | null, lastCharacter: DOMRect): void {
    mirror.style.textIndent = "0";
    const first = characterRect(typed, 1);
    if (first && firstCharacter) mirror.style.textIndent = `${Math.abs(firstCharacter.left - first.left)}px`;
    const drop = lastCharacter.top - (characterRect(typed)?.top ?? 0);
    mirror.style.top = `${parseFloat(mirror.style.top) + drop}px`;
  }

  function rectsOfCopy(): DOMRect[] {
    const wasDrawn = mirror.isConnected;
    if (!wasDrawn) copyBlock(box.blockAtCaret(), box.read());
    const rects = [...copy.getClientRects()];
    if (!wasDrawn) mirror.remove();
    return rects;
  }

  return {
    measure() {
      const block = box.blockAtCaret();
      const inEditor = box.textRects();
      if (inEditor) return block.lastCharacter && { lastCharacter: block.lastCharacter, textRects: inEditor };
      copyBlock(block, block.before + block.after);
      const lastCharacter = characterRect(typed, block.before.length);
      return lastCharacter && { lastCharacter, textRects: rectsOf(typed) };
    },
    lineUp(following, lastCharacter) {
      const block = box.blockAtCaret();
      copyBlock(block, block.before);
      mirror.append(following);
      if (block.afterChip) makeRoomForChip(block.afterChip.firstCharacter, lastCharacter);
      const end = characterRect(typed);
      return end !== null && isNear(end.left, lastCharacter.left) && isNear(end.top, lastCharacter.top);
    },
    holds(element) {
      const inner = element.getBoundingClientRect();
      const outer = mirror.getBoundingClientRect();
      return inner.left >= outer.left && inner.right <= outer.right;
    },
    remove: () => mirror.remove(),
    isOneLine() {
      if (box.read().includes("\n")) return false;
      const rects = box.textRects() ?? rectsOfCopy();
      return rects.every(({ top }) => top < (rects[0]?.bottom ?? 0) - TOLERANCE_PX);
    },
  };
}

function isNear(pixels: number, others: number): boolean {
  return Math.abs(pixels - others) <= TOLERANCE_PX;
}
