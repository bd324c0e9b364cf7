/** Makes one gesture one action on every button, link and switch of the page: the rest of a double click, or of a held Enter, does nothing. */
export function actOncePerGesture(): void {
  addEventListener("click", ignoreRepeatedClick, { capture: true });
  addEventListener("keydown", ignoreHeldEnter, { capture: true });
}

function ignoreRepeatedClick(click: MouseEvent): void {
  const isOnControl =
    click.target instanceof Element && click.target.closest('button, a, label, [type="checkbox"]') !== null;
  if (click.detail <= 1 || !isOnControl) return;
  click.preventDefault();
  click.stopImmediatePropagation();
}

/** A held Enter is ignored everywhere, since Enter in a form's field presses its button too. */
function ignoreHeldEnter(event: KeyboardEvent): void {
  if (event.repeat && event.key === "Enter") event.preventDefault();
}
