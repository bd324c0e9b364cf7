/** If the key that is now being handled makes the editor give up the focus, gives it back, with the caret where it was. */
export function keepFocusThroughKey(editor: HTMLElement): void {
  const { focusNode = null, focusOffset = 0 } = getSelection() ?? {};
  function restore(): void {
    if (document.activeElement !== document.body) return;
    editor.focus({ preventScroll: true });
    if (editor.isContentEditable && editor.contains(focusNode)) getSelection()?.collapse(focusNode, focusOffset);
  }
  const onBlur = (): void => queueMicrotask(restore);
  editor.addEventListener("blur", onBlur, { once: true });
  setTimeout(() => editor.removeEventListener("blur", onBlur));
}
