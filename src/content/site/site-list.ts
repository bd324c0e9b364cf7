// Keeps the site's own suggestions out of the way.
// They go on acting on the arrow keys while they are hidden, and write into the draft.
import { currentRoute, showsRows } from "./page";
import { SITE_LIST } from "./selectors";

const HIDING = "data-autocomplete-covering";

export const HIDING_RULE = `[${HIDING}] :is(${SITE_LIST}) { visibility: hidden !important; opacity: 0 !important }`;

/** Hides the site's list, so that it never alternates with ours, or shows it again. */
export function hideSiteList(isHidden: boolean): void {
  document.documentElement.toggleAttribute(HIDING, isHidden);
}

export function isSiteListOpen(): boolean {
  return showsRows(SITE_LIST);
}

/** The home page may have a list in markup that we do not know. */
export function mayHaveSiteList(): boolean {
  return currentRoute() === "home" || document.querySelector(SITE_LIST) !== null;
}

/** Lets an arrow key move the caret without reaching the site's list. */
export function keepFromSiteList(arrow: KeyboardEvent): void {
  if (document.querySelector(SITE_LIST)) arrow.stopImmediatePropagation();
  // The list may be there in unknown markup. The key then still reaches the other listeners on the window.
  else if (currentRoute() === "home") arrow.stopPropagation();
}
