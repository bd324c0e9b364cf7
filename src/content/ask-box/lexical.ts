import { BLOCK, textOf } from "../site/text";
import { lastCharacterRect, type AskBox } from "./ask-box";

// During a composition Lexical keeps a zero-width space after the caret, and in Firefox a no-break space.
const FILLER = /[\u200b\u00a0]/g;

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
      let left = count;
      for (const node of nodes.reverse()) {
        for (let offset = node.length - 1; offset >= 0; offset--) {
          if (node.data[offset] === "\u200b" || --left > 0) continue;
          getSelection()?.setBaseAndExtent(node, offset, last, last.length);
          return true;
        }
      }
      return false;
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

function textNodes(node: Node): Text[] {
  return node instanceof Text ? [node] : [...node.childNodes].flatMap(textNodes);
}
