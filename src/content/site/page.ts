import { INCOGNITO_COOKIE, MENU, QUESTIONS, ROUTES, SITE_LIST } from "./selectors";
import { textOf } from "./text";

// More than are sent, since the worker leaves out the long ones.
const QUESTIONS_READ = 8;

/** The kind of page that this is now. */
export function currentRoute(): (typeof ROUTES)[number]["route"] | "other" {
  return ROUTES.find(({ path }) => path.test(location.pathname))?.route ?? "other";
}

/**
 * The thread's last questions, oldest first, or null outside a thread. They are read anew each time, so none can outlive
 * its thread. On a route that we do not know, it is the questions that make a thread.
 */
export function threadQuestions(): string[] | null {
  const route = currentRoute();
  for (const selector of route === "thread" || route === "other" ? QUESTIONS : []) {
    const questions = [...document.querySelectorAll(selector)].slice(-QUESTIONS_READ).filter(isVisible);
    if (questions.length > 0) return questions.map((question) => textOf(question).trim()).filter(Boolean);
  }
  return route === "thread" ? [] : null;
}

export function isMenuOpen(): boolean {
  return showsRows(MENU);
}

export function isSiteListOpen(): boolean {
  return showsRows(SITE_LIST);
}

function showsRows(selector: string): boolean {
  return [...document.querySelectorAll(selector)].some((list) => list.textContent.trim() !== "" && isVisible(list));
}

export function isIncognito(): boolean {
  return document.cookie.split(/;\s*/).includes(INCOGNITO_COOKIE);
}

export function isVisible(element: Element): boolean {
  return element.checkVisibility({ visibilityProperty: true });
}
