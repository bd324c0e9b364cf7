// Tells whether the site's @ and / menu is open, and holds our list back while it may be about to open.
import type { AskBox } from "../ask-box/ask-box";
import { isVisible, showsRows } from "./page";
import { ANY_MENU, MENU, MENU_TRIGGER, SITE_LIST } from "./selectors";

// The menu takes a moment to open.
const MENU_WAIT_MS = 300;

export interface MenuWatch {
  /** Whether the draft ends in a word that may still open the menu. If none opens in time, `onNone` is called. */
  mayCome(draft: string, onNone: () => void): boolean;
  cancel(): void;
}

export function isMenuOpen(box: AskBox): boolean {
  return isOpenAfter(box.aroundCaret()?.before ?? box.read());
}

/** `draft` is the text before the caret. A menu's search may go on over several words, so any of them may be its trigger. */
function isOpenAfter(draft: string): boolean {
  if (MENU.some(showsRows)) return true;
  const hasTrigger = draft.split(/\s/).some((word) => MENU_TRIGGER.test(word));
  return (
    hasTrigger && [...document.querySelectorAll(ANY_MENU)].some((list) => isVisible(list) && !list.closest(SITE_LIST))
  );
}

export function menuWatch(): MenuWatch {
  let timer: ReturnType<typeof setTimeout> | undefined;
  /** A draft whose last word opened no menu. More letters will not open one either. */
  let withoutMenu: string | null = null;

  return {
    mayCome(draft, onNone) {
      clearTimeout(timer);
      if (withoutMenu !== null && continuesLastWord(draft, withoutMenu)) return false;
      withoutMenu = null;
      if (!MENU_TRIGGER.test(draft)) return false;
      timer = setTimeout(() => {
        if (isOpenAfter(draft)) return;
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
