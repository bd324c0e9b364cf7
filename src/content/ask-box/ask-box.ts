import type { AroundCaret } from "../../core/list/spot";

/** The site's editor, whichever kind it is. */
export interface AskBox {
  element: HTMLElement;
  /** The draft, with the character `CHIP` for each chip or mention. */
  read(): string;
  /** The draft as a question to keep, with the names of its mentions. */
  question(): string;
  /** The words of each chip, in order. */
  mentions(): string[];
  /** The draft on both sides of the caret. It is null while text is selected, or the caret is not in the box. */
  aroundCaret(): AroundCaret | null;
  /** Selects `count` characters before the caret. Returns whether the editor needs another task to notice the selection. */
  selectBeforeCaret(count: number): boolean;
  /** Selects the draft from one place to another. */
  select(start: number, end: number): void;
  scrollToSelection(): void;
  /** Puts the caret at the end of what is selected. */
  deselect(): void;
  blockAtCaret(): Block;
  /** The screen rectangles of the draft's text, one per line fragment. It is null for a textarea. */
  textRects(): DOMRect[] | null;
}

/** The block of text that the caret is in, as it is laid out. Its text begins after the last chip before the caret. */
export interface Block extends AroundCaret {
  element: HTMLElement;
  /** The element whose font the character before the caret has. */
  styled: Element;
  /** That character's screen rectangle. It is null for a textarea. */
  lastCharacter: DOMRect | null;
  /** Where its text begins on screen, if that is after a chip. */
  afterChip: { firstCharacter: DOMRect | null } | null;
}

/** The screen rectangle of the character before `offset` in a node. */
export function characterRect(node: Text, offset = node.length): DOMRect | null {
  const range = new Range();
  range.setStart(node, Math.max(0, offset - 1));
  range.setEnd(node, offset);
  // After a wrap there is also an empty rectangle, at the other end of a line.
  const rects = [...range.getClientRects()];
  return rects.findLast(({ width }) => width > 0) ?? rects.at(-1) ?? null;
}

export function rectsOf(node: Text): DOMRect[] {
  const range = new Range();
  range.selectNodeContents(node);
  return [...range.getClientRects()];
}
