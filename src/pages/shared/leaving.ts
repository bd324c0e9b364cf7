// Guards unfinished work against the closing of its page, with a `beforeunload` listener.
import { useEffect } from "preact/hooks";

/** Has the browser ask before the page is closed or reloaded, for as long as work depends on it. */
export function useLeaveWarning(isBusy: boolean): void {
  useEffect(() => {
    const warn = (event: Event): void => event.preventDefault();
    if (isBusy) addEventListener("beforeunload", warn);
    return () => removeEventListener("beforeunload", warn);
  }, [isBusy]);
}
