// The ask box as a Lexical editor, whose text and caret are read from the DOM.
import type { AroundCaret } from "../../core/list/spot";
import { characterRect, rectsOf, type AskBox } from "./ask-box";

// During a composition Lexical keeps a zero-width space after the caret, and in Firefox a no-break space.
const ZERO_WIDTH_SPACE = "\u200b";
const NO_BREAK_SPACE = "\u00a0";

const BLOCK = "p, div, li, blockquote, pre, h1, h2, h3, h4, h5, h6, tr, td, th";

/** A text node, and how much of it lies before the caret. */
interface Typed {
  node: Text;
  length: number;
}

/** A Lexical editor, or any other contenteditable. */
export function lexicalBox(element: HTMLElement): AskBox {
  /** The range from the end of the selection to the end of `container`, if the selection ends inside that. */
  function rangeAfterCaret(container: Element): Range | null {
    const selection = getSelection();
    const selected = selection?.rangeCount ? selection.getRangeAt(0) : null;
    if (!selected || !container.contains(selected.endContainer)) return null;
    const range = new Range();
    range.selectNodeContents(container);
    range.setStart(selected.endContainer, selected.endOffset);
    return range;
  }

  /** The text of the editor, or of a block in it, on both sides of the caret. */
  function split(container: Element): AroundCaret {
    const text = textOf(container);
    const following = rangeAfterCaret(container)?.cloneContents();
    const after = following ? textOf(following) : "";
    if (after === NO_BREAK_SPACE) return { before: text, after: "" };
    return { before: text.slice(0, text.length - after.length), after };
  }

  /** The text before the caret, the nearest node first. */
  function typedNodes(): Typed[] {
    const following = split(element).after ? rangeAfterCaret(element) : null;
    const typed = textNodes(element).map((node) => {
      if (node === following?.startContainer) return { node, length: following.startOffset };
      const isBefore = !following || following.comparePoint(node, 0) < 0;
      return { node, length: isBefore ? node.length : 0 };
    });
    return typed.filter(({ length }) => length > 0).reverse();
  }

  return {
    element,
    read: () => textOf(element),
    aroundCaret: () => (getSelection()?.isCollapsed && rangeAfterCaret(element) ? split(element) : null),

    selectBeforeCaret(count) {
      const typed = typedNodes();
      const [last] = typed;
      if (count === 0 || !last) return false;
      let remaining = count;
      for (const { node, length } of typed) {
        for (let offset = length - 1; offset >= 0; offset--) {
          if (node.data[offset] === ZERO_WIDTH_SPACE) continue;
          remaining--;
          if (remaining > 0) continue;
          getSelection()?.setBaseAndExtent(node, offset, last.node, last.length);
          return true;
        }
      }
      return false;
    },

    select(start, end) {
      const from = pointAt(start, element);
      const to = pointAt(end, element);
      if (from && to) getSelection()?.setBaseAndExtent(...from, ...to);
    },

    scrollToSelection: () => getSelection()?.anchorNode?.parentElement?.scrollIntoView({ block: "nearest" }),

    deselect() {
      if (rangeAfterCaret(element)) getSelection()?.collapseToEnd();
    },

    blockAtCaret() {
      const [last] = typedNodes();
      const styled = last?.node.parentElement ?? element;
      const block = styled.closest<HTMLElement>(BLOCK) ?? element;
      const lastCharacter = last ? characterRect(last.node, last.length) : null;
      return { ...split(block), element: block, styled, lastCharacter };
    },

    textRects: () => textNodes(element).flatMap(rectsOf),
  };
}

/** The text of an editor, or of a block in it. */
function textOf(parent: Node): string {
  return piecesOf(parent).map(textIn).join("");
}

/** The text nodes, without a chip's button, and a line break for each that is seen. */
function piecesOf(parent: Node): (Text | "\n")[] {
  return [...parent.childNodes].flatMap((node) => {
    if (node instanceof Text) return [node];
    if (!(node instanceof Element) || node.matches("button, svg")) return [];
    // A final <br> only holds its line open.
    if (node.localName === "br") return node.nextSibling ? ["\n"] : [];
    return node.previousSibling && node.matches(BLOCK) ? ["\n", ...piecesOf(node)] : piecesOf(node);
  });
}

function textIn(piece: Text | "\n"): string {
  return piece === "\n" ? piece : piece.data.replaceAll(ZERO_WIDTH_SPACE, "");
}

/** The node and the offset of a place in an editor's text. An empty line has none. */
function pointAt(place: number, editor: Element): [Text, number] | null {
  let left = place;
  for (const piece of piecesOf(editor)) {
    const { length } = textIn(piece);
    if (piece !== "\n" && left >= 0 && left <= length) return [piece, left];
    left -= length;
  }
  return null;
}

function textNodes(node: Node): Text[] {
  return node instanceof Text ? [node] : [...node.childNodes].flatMap(textNodes);
}
