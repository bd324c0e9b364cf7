/** The site's editor, whichever kind it is. */
export interface AskBox {
  element: HTMLElement;
  read(): string;
  /** The caret is after the last character, with nothing selected. */
  caretIsAtEnd(): boolean;
  /** Selects the last `count` characters. Returns whether the editor needs a task of its own to notice. */
  selectLast(count: number): boolean;
  putCaretAtEnd(): void;
  lastBlock(): Block;
}

/** The block of text that the draft ends in, as it is laid out. */
export interface Block {
  element: HTMLElement;
  text: string;
  /** The element whose font the last character has. */
  styled: Element;
  /** Where the last character is on screen. A textarea does not tell. */
  end: DOMRect | null;
}

export function lastCharacterRect(node: Text): DOMRect | null {
  const range = new Range();
  range.setStart(node, Math.max(0, node.length - 1));
  range.setEnd(node, node.length);
  return [...range.getClientRects()].at(-1) ?? null;
}
