// Lets a link lead to one field of the settings.
import type { RefObject } from "preact";
import { useEffect, useRef } from "preact/hooks";

/** A ref for a field that takes the focus when the page's address comes to end in `anchor`. */
export function useFocusAt(anchor: string): RefObject<HTMLInputElement | null> {
  const field = useRef<HTMLInputElement>(null);
  useEffect(() => {
    function follow(): void {
      if (location.hash !== anchor) return;
      field.current?.focus();
      // The anchor is taken off the address, so that the same link works again.
      history.replaceState(null, "", location.pathname);
    }
    follow();
    addEventListener("hashchange", follow);
    return () => removeEventListener("hashchange", follow);
  }, [anchor]);
  return field;
}
