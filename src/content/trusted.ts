/**
 * Listens on the window, ahead of the site, for events that come from the browser. The page's own script can dispatch
 * any event too, and must not be able to bring a suggestion into the page, or to put a question in the history.
 */
export function onTrusted<Type extends keyof WindowEventMap>(
  type: Type,
  listener: (event: WindowEventMap[Type]) => void,
  signal: AbortSignal,
): void {
  const ifTrusted = (event: WindowEventMap[Type]): void => {
    if (event.isTrusted) listener(event);
  };
  addEventListener(type, ifTrusted, { capture: true, signal });
}
