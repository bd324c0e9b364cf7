// The ask box as a Lexical editor, whose text and caret are read from the DOM.
import type { AroundCaret } from "../../core/list/spot";
import { CHIP } from "../../core/text/text";
import { BUTTON, CHIP_ELEMENT } from "../site/selectors";
import { characterRect, rectsOf, type AskBox } from "./ask-box";

// During a composition Lexical keeps a zero-width space after the caret, and in Firefox a no-break space.
const ZERO_WIDTH_SPACE = "\u200b";
const NO_BREAK_SPACE = "\u00a0";

const BLOCK = "p, div, li, blockquote, pre, h1, h2, h3, h4, h5, h6, tr, td, th";

/** A DOM node and its text in the draft. It is a text node, a chip, or a line break: a `<br>` or the start of a block. */
interface Piece {
  node: Text | Element;
  text: string;
}

type Point = [node: Node, offset: number];

/** A Lexical editor, or any other contenteditable. */
export function lexicalBox(element: HTMLElement): AskBox {
  function select(start: number, end: number): void {
    getSelection()?.setBaseAndExtent(...pointAt(start, element), ...pointAt(end, element));
  }

  /** The character that ends at a place in the draft, if it is text. */
  function characterAt(place: number): { node: Text; rect: DOMRect | null } | null {
    const [node, offset] = pointAt(place, element);
    return node instanceof Text && offset > 0 ? { node, rect: characterRect(node, offset) } : null;
  }

  return {
    element,
    read: () => textOf(piecesOf(element)),
    question: () =>
      piecesOf(element)
        .map(({ node, text }) => (text === CHIP ? wordsOfChip(node) : text))
        .join(""),
    mentions: () => piecesOf(element).flatMap(({ node, text }) => (text === CHIP ? wordsOfChip(node) : [])),
    aroundCaret: () => (getSelection()?.isCollapsed && selectionEndIn(element) ? split(element) : null),

    selectBeforeCaret(count) {
      const caret = split(element).before.length;
      if (count > 0) select(caret - count, caret);
      return count > 0;
    },
    select,
    scrollToSelection: () => getSelection()?.anchorNode?.parentElement?.scrollIntoView({ block: "nearest" }),
    deselect() {
      if (selectionEndIn(element)) getSelection()?.collapseToEnd();
    },

    blockAtCaret() {
      const caret = split(element).before.length;
      const last = characterAt(caret);
      const styled = last?.node.parentElement ?? element;
      const block = styled.closest<HTMLElement>(BLOCK) ?? element;
      const { before: inBlock, after } = split(block);
      const before = inBlock.slice(inBlock.lastIndexOf(CHIP) + 1);
      const afterChip =
        before === inBlock ? null : { firstCharacter: characterAt(caret - before.length + 1)?.rect ?? null };
      return { before, after, element: block, styled, lastCharacter: last?.rect ?? null, afterChip };
    },

    textRects: () =>
      piecesOf(element).flatMap(({ node, text }) => {
        if (node instanceof Text) return rectsOf(node);
        return text === CHIP ? (node.querySelector(BUTTON) ?? node).getBoundingClientRect() : [];
      }),
  };
}

function piecesOf(parent: Node): Piece[] {
  return [...parent.childNodes].flatMap((node): Piece[] => {
    if (node instanceof Text) return [{ node, text: visible(node.data) }];
    if (!(node instanceof Element)) return [];
    const isBlock = node.matches(BLOCK);
    // An unmarked chip is known by the button in it.
    if (node.matches(CHIP_ELEMENT) || (!isBlock && node.querySelector(BUTTON))) return [{ node, text: CHIP }];
    // A final <br> only holds its line open.
    if (node.localName === "br") return node.nextSibling ? [{ node, text: "\n" }] : [];
    return isBlock && node.previousSibling ? [{ node, text: "\n" }, ...piecesOf(node)] : piecesOf(node);
  });
}

function textOf(pieces: readonly Piece[]): string {
  return pieces.map(({ text }) => text).join("");
}

function visible(text: string): string {
  return text.replaceAll(ZERO_WIDTH_SPACE, "");
}

/** A chip's text in the question. A mention's name is included, but a button's label, such as a mode's, is not. */
function wordsOfChip(node: Node): string {
  if (node instanceof Text) return node.data;
  if (node instanceof Element && node.matches(`${BUTTON}, svg`)) return "";
  return [...node.childNodes].map(wordsOfChip).join("");
}

/** The end of the selection, as a collapsed range, if that lies inside `container`. */
function selectionEndIn(container: Element): Range | null {
  const selection = getSelection();
  const end = selection?.rangeCount ? selection.getRangeAt(0).cloneRange() : null;
  end?.collapse(false);
  return end && container.contains(end.endContainer) ? end : null;
}

/** The text of the editor, or of a block in it, on both sides of the selection's end. */
function split(container: Element): AroundCaret {
  const pieces = piecesOf(container);
  const caret = selectionEndIn(container);
  const passed = pieces.filter(({ node }) => !caret || caret.comparePoint(node, 0) <= 0);
  const textsBefore = passed.map(({ node, text }) =>
    node === caret?.endContainer && node instanceof Text ? visible(node.data.slice(0, caret.endOffset)) : text,
  );
  const before = textsBefore.join("");
  const after = textOf(pieces).slice(before.length);
  return after === NO_BREAK_SPACE ? { before: before + after, after: "" } : { before, after };
}

/** The point in the DOM of a place in the draft. It lies in a text node if one touches that place, and never in a chip. */
function pointAt(place: number, editor: Element): Point {
  let point: Point = [editor.firstElementChild ?? editor, 0];
  let left = place;
  for (const { node, text } of piecesOf(editor)) {
    if (node instanceof Text && left <= text.length) return [node, offsetIn(node, left)];
    if (left < text.length) break;
    left -= text.length;
    point = pointAfter({ node, text });
  }
  return point;
}

function pointAfter({ node, text }: Piece): Point {
  const isStartOfBlock = text !== CHIP && node instanceof Element && node.matches(BLOCK);
  if (isStartOfBlock || !node.parentNode) return [node, 0];
  return [node.parentNode, [...node.parentNode.childNodes].indexOf(node) + 1];
}

/** The offset in a text node that has `count` visible characters before it. */
function offsetIn({ data }: Text, count: number): number {
  let offset = 0;
  for (let passed = 0; passed < count; offset++) if (data[offset] !== ZERO_WIDTH_SPACE) passed++;
  return offset;
}
