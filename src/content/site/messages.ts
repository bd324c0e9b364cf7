// Finds the questions and answers that the site has mounted.
import { currentRoute, isVisible } from "./page";
import { ANSWERS, PROSE_CLASS, QUESTIONS, TURN_NUMBER } from "./selectors";

export interface Message {
  element: Element;
  isQuestion: boolean;
}

/** The messages that are in the page now, in the page's order. */
export function mountedMessages(): Message[] {
  const route = currentRoute();
  if (route !== "thread" && route !== "other") return [];
  const questions = firstFound(QUESTIONS).map((element) => ({ element, isQuestion: true }));
  const answers = firstFound(ANSWERS).map((element) => ({ element, isQuestion: false }));
  return [...questions, ...answers].sort((a, b) => (isBefore(a.element, b.element) ? -1 : 1));
}

/** The mounted blocks of prose, which include every answer. They are much quicker to find than `mountedMessages`. */
export function mountedProse(): Set<Element> {
  return new Set(document.getElementsByClassName(PROSE_CLASS));
}

/** The site's number for the turn that a message belongs to, where it gives one. */
export function turnOf(message: Element): number | null {
  const number = message.closest(`[${TURN_NUMBER}]`)?.getAttribute(TURN_NUMBER) ?? "";
  return /^\d+$/.test(number) ? Number(number) : null;
}

/** The `lang` that the site sets on the last message, if any. The page's own `lang` is only that of its interface. */
export function threadLanguage(): string[] {
  const named = mountedMessages().at(-1)?.element.closest<HTMLElement>("body [lang]");
  return named ? [named.lang] : [];
}

/** The visible matches of the first selector that has any. A match inside another match is left out. */
function firstFound(selectors: readonly string[]): Element[] {
  for (const selector of selectors) {
    const found: Element[] = [];
    for (const element of document.querySelectorAll(selector)) {
      if (isVisible(element) && !found.at(-1)?.contains(element)) found.push(element);
    }
    if (found.length > 0) return found;
  }
  return [];
}

function isBefore(element: Element, other: Element): boolean {
  return Boolean(element.compareDocumentPosition(other) & Node.DOCUMENT_POSITION_FOLLOWING);
}
