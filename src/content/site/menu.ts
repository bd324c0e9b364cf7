// Holds our list back while the site's @ and / menu may be about to open.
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
  let withoutMenu: string | null = null;

  return {
    mayCome(draft, onNone) {
      clearTimeout(timer);
      if (withoutMenu !== null && continuesLastWord(draft, withoutMenu)) return false;
      withoutMenu = null;
      if (!MENU_TRIGGER.test(draft)) return false;
      timer = setTimeout(() => {
        if (isMenuOpen()) return;
        withoutMenu = draft;
        onNone();
      }, MENU_WAIT_MS);
      return true;
    },
    cancel: () => clearTimeout(timer),
  };
}

function continuesLastWord(draft: string, earlier: string): boolean {
  return draft.startsWith(earlier) && !/\s/.test(draft.slice(earlier.length));
}
