// The ask box as a Lexical editor, whose text and caret are read from the DOM.
import { lastCharacterRect, type AskBox } from "./ask-box";

// During a composition Lexical keeps a zero-width space after the caret, and in Firefox a no-break space.
const FILLER = /[\u200b\u00a0]/g;
const ZERO_WIDTH_SPACE = "\u200b";

const BLOCK = "p, div, li, blockquote, pre, h1, h2, h3, h4, h5, h6, tr, td, th";

/** A Lexical editor, or any other contenteditable. */
export function lexicalBox(element: HTMLElement): AskBox {
  return {
    element,
    read: () => textOf(element),

    caretIsAtEnd() {
      const selection = getSelection();
      if (!selection?.isCollapsed || !selection.focusNode || !element.contains(selection.focusNode)) return false;
      const after = new Range();
      after.setStart(selection.focusNode, selection.focusOffset);
      after.setEnd(element, element.childNodes.length);
      return after.toString().replace(FILLER, "") === "";
    },

    selectLast(count) {
      const nodes = textNodes(element);
      const last = nodes.at(-1);
      if (count === 0 || !last) return false;
      let remaining = count;
      for (const node of nodes.reverse()) {
        for (let offset = node.length - 1; offset >= 0; offset--) {
          if (node.data[offset] === ZERO_WIDTH_SPACE) continue;
          remaining--;
          if (remaining > 0) continue;
          getSelection()?.setBaseAndExtent(node, offset, last, last.length);
          return true;
        }
      }
      return false;
    },

    putCaretAtEnd() {
      const last = textNodes(element).at(-1);
      if (last) getSelection()?.collapse(last, last.length);
    },

    lastBlock() {
      const last = textNodes(element).at(-1);
      const block = last?.parentElement?.closest<HTMLElement>(BLOCK) ?? element;
      return {
        element: block,
        text: textOf(block),
        styled: last?.parentElement ?? block,
        end: last ? lastCharacterRect(last) : null,
      };
    },
  };
}

/** The text of an editor, or of a block in it, with a line break for each that is seen, and without a chip's button. */
function textOf(parent: Node): string {
  let text = "";
  for (const node of parent.childNodes) {
    if (node instanceof Text) text += node.data.replaceAll(ZERO_WIDTH_SPACE, "");
    if (!(node instanceof Element) || node.matches("button, svg")) continue;
    // A final <br> only holds its line open.
    if (node.localName === "br") text += node.nextSibling ? "\n" : "";
    else text += (node.previousSibling && node.matches(BLOCK) ? "\n" : "") + textOf(node);
  }
  return text;
}

function textNodes(node: Node): Text[] {
  return node instanceof Text ? [node] : [...node.childNodes].flatMap(textNodes);
}
