// The ask box as a textarea.
import type { AroundCaret } from "../../core/list/spot";
import type { AskBox } from "./ask-box";

export function textareaBox(element: HTMLTextAreaElement): AskBox {
  function aroundSelectionEnd(): AroundCaret {
    const { value, selectionEnd } = element;
    return { before: value.slice(0, selectionEnd), after: value.slice(selectionEnd) };
  }

  function select(start: number, end: number): void {
    // Moving the caret ends the browser's run of typing, so that what we write is an undo step of its own.
    element.setSelectionRange(0, 0);
    element.setSelectionRange(start, end);
  }

  return {
    element,
    read: () => element.value,
    question: () => element.value,
    mentions: () => [],
    aroundCaret: () => (element.selectionStart === element.selectionEnd ? aroundSelectionEnd() : null),
    selectBeforeCaret(count) {
      select(element.selectionEnd - count, element.selectionEnd);
      return false;
    },
    select,
    scrollToSelection() {
      // A textarea does not expose where its text lies, so the text is assumed to be spread evenly.
      const share = element.selectionStart / element.value.length;
      element.scrollTop = share * element.scrollHeight - element.clientHeight / 2;
    },
    deselect: () => element.setSelectionRange(element.selectionEnd, element.selectionEnd),
    blockAtCaret: () => ({ ...aroundSelectionEnd(), element, styled: element, lastCharacter: null, afterChip: null }),
    textRects: () => null,
  };
}
