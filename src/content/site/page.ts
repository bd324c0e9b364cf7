// Reads the site's current state: its route and its incognito mode.
import { INCOGNITO_COOKIE, ROUTES } from "./selectors";

export function currentRoute(): (typeof ROUTES)[number]["route"] | "other" {
  return ROUTES.find(({ path }) => path.test(location.pathname))?.route ?? "other";
}

export function showsRows(selector: string): boolean {
  return [...document.querySelectorAll(selector)].some((list) => list.textContent.trim() !== "" && isVisible(list));
}

export function isIncognito(): boolean {
  return document.cookie.split(/;\s*/).includes(INCOGNITO_COOKIE);
}

export function isVisible(element: Element): boolean {
  return element.checkVisibility({ visibilityProperty: true });
}
