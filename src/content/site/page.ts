import { ANSWERS, INCOGNITO_COOKIE, MENU, QUESTIONS, ROUTES, SITE_LIST } from "./selectors";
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
  const questions = inThread(QUESTIONS).slice(-QUESTIONS_READ).filter(isVisible);
  if (questions.length === 0) return route === "thread" ? [] : null;
  return questions.map((question) => textOf(question).trim()).filter(Boolean);
}

export interface ThreadPart {
  element: Element;
  isQuestion: boolean;
}

/** The thread's questions and answers, the newest first. Each is found only when it is asked for. */
export function* threadParts(): Generator<ThreadPart, void> {
  const [questions, answers] = [inThread(QUESTIONS), inThread(ANSWERS)];
  if (questions.length === 0 && currentRoute() !== "thread") return;
  for (;;) {
    const [question, answer] = [questions.at(-1), answers.at(-1)];
    const isQuestion = !answer || (!!question && isAfter(question, answer));
    const element = (isQuestion ? questions : answers).pop();
    if (!element) return;
    // One that lies inside another is read with that one.
    if (isVisible(element) && !answers.at(-1)?.contains(element)) yield { element, isQuestion };
  }
}

function isAfter(element: Element, other: Element): boolean {
  return Boolean(element.compareDocumentPosition(other) & Node.DOCUMENT_POSITION_PRECEDING);
}

/** What the first of `selectors` finds that finds anything in view. */
function inThread(selectors: readonly string[]): Element[] {
  const route = currentRoute();
  for (const selector of route === "thread" || route === "other" ? selectors : []) {
    const found = [...document.querySelectorAll(selector)];
    if (found.some(isVisible)) return found;
  }
  return [];
}

export function isMenuOpen(): boolean {
  return MENU.some(showsRows);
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
