/** Makes one gesture one action on every button of the page: the rest of a double click, or of a held Enter, does nothing. */
export function actOncePerGesture(): void {
  function ignoreOnButton(event: Event): void {
    if (!(event.target instanceof Element && event.target.closest("button"))) return;
    event.preventDefault();
    event.stopImmediatePropagation();
  }
  addEventListener("click", (event) => event.detail > 1 && ignoreOnButton(event), true);
  // Enter in a form's field presses its button too.
  addEventListener("keydown", (event) => event.repeat && event.key === "Enter" && event.preventDefault(), true);
}
