// Guards against a user's accidents: a double click, a held Enter, a lost focus, and closing a page that has unfinished work.
import { useEffect } from "preact/hooks";

/** Makes a double click, or a held Enter, one action. A control that is harmless to repeat opts out with `data-repeats`. */
export function actOncePerGesture(): void {
  addEventListener("click", ignoreRepeatedClick, { capture: true });
  addEventListener("keydown", ignoreHeldEnter, { capture: true });
}

function ignoreRepeatedClick(click: MouseEvent): void {
  const control = click.target instanceof Element && click.target.closest('button, a, label, [type="checkbox"]');
  if (click.detail <= 1 || !control || control.closest("[data-repeats]")) return;
  click.preventDefault();
  click.stopImmediatePropagation();
}

/** A held Enter is ignored everywhere, since Enter in a form's field presses its button too. */
function ignoreHeldEnter(event: KeyboardEvent): void {
  if (event.repeat && event.key === "Enter") event.preventDefault();
}

/** When the focused control is removed from the page, gives the focus to its nearest ancestor that is left. */
export function keepFocus(): void {
  let path: HTMLElement[] = [];
  addEventListener("focusin", (event) => (path = event.composedPath().filter((each) => each instanceof HTMLElement)));
  const observer = new MutationObserver(() => {
    const nearest = path.find(({ isConnected }) => isConnected);
    if (!nearest || nearest === path[0] || document.activeElement !== document.body) return;
    nearest.tabIndex = -1;
    nearest.focus({ preventScroll: true });
  });
  observer.observe(document.body, { childList: true, subtree: true });
}

/** Has the browser ask before the page is closed or reloaded, for as long as work depends on it. */
export function useLeaveWarning(isBusy: boolean): void {
  useEffect(() => {
    const warn = (event: Event): void => event.preventDefault();
    if (isBusy) addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, [isBusy]);
}
