// The ask box as a plain textarea, whose text and caret are read from its value and its selection.
import type { AskBox } from "./ask-box";

export function textareaBox(element: HTMLTextAreaElement): AskBox {
  return {
    element,
    read: () => element.value,
    caretIsAtEnd: () => element.selectionStart === element.value.length,
    selectLast(count) {
      // Moving the caret ends the browser's run of typing, so that what we write is an undo step of its own.
      element.setSelectionRange(0, 0);
      element.setSelectionRange(element.value.length - count, element.value.length);
      return false;
    },
    putCaretAtEnd: () => element.setSelectionRange(element.value.length, element.value.length),
    lastBlock: () => ({ element, text: element.value, styled: element, end: null }),
  };
}
