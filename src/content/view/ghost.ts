import { t } from "../../protocol/strings";
import { lastCharacterRect, type AskBox, type Block } from "../ask-box/ask-box";
import { part, raise } from "./element";

const FONT = (
  "font-family font-size font-weight font-style font-stretch font-kerning font-feature-settings " +
  "font-variation-settings font-variant-ligatures font-optical-sizing letter-spacing word-spacing text-transform text-rendering"
).split(" ");
const FLOW =
  "direction line-height text-align text-indent white-space overflow-wrap word-break line-break tab-size".split(" ");
const TOLERANCE_PX = 1;
// Keeps the typed letters in the shapes that they have, and lets the ghost wrap without taking them along.
const SEAM = "\u200c\u200b";

export interface Ghost {
  /** Draws `rest` after the caret. Returns false, and draws nothing, where it would not line up. */
  draw(rest: string): boolean;
  erase(): void;
  teachTab: (isOn: boolean) => void;
  isOneLine: () => boolean;
}

/** The ghost follows an unseen copy of the typed text, in a mirror that lies over the editor. The editor is not touched. */
export function createGhost(box: AskBox): Ghost {
  const typed = new Text();
  const copy = part("typed", {}, typed);
  const ghost = part("ghost");
  const hint = part("hint", {}, t("tabKey"));
  const mirror = part("mirror", { popover: "manual", "aria-hidden": "true" }, part("line", {}, copy, SEAM, ghost));

  function reflect({ element, styled, text }: Block): void {
    const [flow, font, rect] = [getComputedStyle(element), getComputedStyle(styled), element.getBoundingClientRect()];
    const [left, right, top] = [
      parseFloat(flow.paddingLeft),
      parseFloat(flow.paddingRight),
      parseFloat(flow.paddingTop),
    ];
    for (const name of FONT) mirror.style.setProperty(name, font.getPropertyValue(name));
    for (const name of FLOW) mirror.style.setProperty(name, flow.getPropertyValue(name));
    Object.assign(mirror.style, {
      left: `${rect.left + element.clientLeft + left - element.scrollLeft}px`,
      top: `${rect.top + element.clientTop + top - element.scrollTop}px`,
      width: `${rect.width - (element.offsetWidth - element.clientWidth) - left - right}px`,
      webkitLineClamp: "",
      clipPath: "",
    });
    mirror.lang = element.closest<HTMLElement>("[lang]")?.lang ?? "";
    typed.data = text;
    ghost.textContent = "";
    raise(mirror);
  }

  function fits(rest: string): boolean {
    const block = box.lastBlock();
    reflect(block);
    const expected = block.end ?? lastCharacterRect(typed);
    ghost.textContent = rest;
    const end = lastCharacterRect(typed);
    const editor = box.element.getBoundingClientRect();
    const isScaled = Math.abs(editor.width - box.element.offsetWidth) > TOLERANCE_PX;
    if (!end || !expected || isScaled) return false;
    if (Math.abs(end.left - expected.left) > TOLERANCE_PX || Math.abs(end.top - expected.top) > TOLERANCE_PX)
      return false;

    const start = [...ghost.getClientRects()].find(({ width }) => width > 0);
    return start !== undefined && confine(start, editor.bottom) && isOverEditor(start);
  }

  /** Ends in "…" what would run out of the editor. Returns whether the ghost's `start` is left to see. */
  function confine(start: DOMRect, bottom: number): boolean {
    const { top, left, right, height } = mirror.getBoundingClientRect();
    // Nearly always, and the page is then not laid out again.
    if (top + height <= bottom) return true;
    mirror.style.clipPath = `xywh(0 0 100% ${bottom - top}px)`;
    const lineHeight = parseFloat(mirror.style.lineHeight);
    // A line height of "normal" gives no lines to count, so the ghost is only clipped.
    if (Number.isNaN(lineHeight)) return true;
    // Rounded, since an editor scrolls just far enough for a line's letters, not for the space below them.
    const lines = Math.round((bottom - top) / lineHeight);
    mirror.style.webkitLineClamp = String(lines);
    const startLine = Math.ceil((start.top + start.height / 2 - top) / lineHeight);
    const room = mirror.style.direction === "rtl" ? start.right - left : right - start.left;
    // Near the end of the last line, "…" could take the place of the whole ghost, or lie over the typed letters.
    return startLine < lines || (startLine === lines && room > 2 * start.height);
  }

  /** The editor is what lies under the ghost's start, unless that is scrolled away, clipped or covered. */
  function isOverEditor(start: DOMRect): boolean {
    return box.element.contains(document.elementFromPoint(start.left + start.width / 2, start.top + start.height / 2));
  }

  return {
    draw(rest) {
      if (fits(rest)) return true;
      mirror.remove();
      return false;
    },
    erase: () => mirror.remove(),
    teachTab: (isOn) => (isOn ? ghost.after(hint) : hint.remove()),
    isOneLine() {
      if (box.read().includes("\n")) return false;
      const wasDrawn = mirror.isConnected;
      if (!wasDrawn) reflect(box.lastBlock());
      const rects = [...copy.getClientRects()];
      if (!wasDrawn) mirror.remove();
      return rects.every(({ top }) => top < (rects[0]?.bottom ?? 0) - TOLERANCE_PX);
    },
  };
}
