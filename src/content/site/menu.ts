import { isMenuOpen } from "./page";
import { MENU_TRIGGER } from "./selectors";

// The site's @ and / menu takes a moment to open.
const MENU_WAIT_MS = 300;

export interface MenuWatch {
  /** Whether the draft ends in a word that may yet bring the menu. If none comes, `onNone` is called. */
  mayCome(draft: string, onNone: () => void): boolean;
  cancel(): void;
}

export function menuWatch(): MenuWatch {
  let timer: ReturnType<typeof setTimeout> | undefined;
  /** A draft whose last word brought no menu. More letters will not bring one either. */
  let cleared: string | null = null;

  return {
    mayCome(draft, onNone) {
      clearTimeout(timer);
      if (cleared !== null && draft.startsWith(cleared) && !/\s/.test(draft.slice(cleared.length))) return false;
      cleared = null;
      if (!MENU_TRIGGER.test(draft)) return false;
      timer = setTimeout(() => {
        if (isMenuOpen()) return;
        cleared = draft;
        onNone();
      }, MENU_WAIT_MS);
      return true;
    },
    cancel: () => clearTimeout(timer),
  };
}
