// Substring search of past questions, for the settings and the popup.
import { termFinder } from "../terms/remembered";
import { matcher } from "../text/match";
import { fold, foldWhole } from "../text/text";
import { hasDiacriticsOf } from "./diacritics";
import type { KeyedQuestion } from "./question";

/** The line's words may occur anywhere, even inside others. A typed diacritic must match, as in the list. */
export function holdsLetters(line: string): (question: KeyedQuestion) => boolean {
  const agrees = hasDiacriticsOf(line, true);
  const words = [...(foldWhole(line) || fold(line)).matchAll(/\S+/g)];
  return ({ key }) =>
    words.every(({ 0: word, index: from }) => {
      for (let at = key.indexOf(word); at >= 0; at = key.indexOf(word, at + 1)) {
        if (agrees(key, at, from, from + word.length)) return true;
      }
      return false;
    });
}

/** The search predicate for questions that are not in the in-memory index. */
export function searcher(line: string): (question: KeyedQuestion) => boolean {
  const holds = holdsLetters(line);
  const fitOf = matcher(line, hasDiacriticsOf(line, true));
  const termOf = termFinder(line);
  return (question) => holds(question) || fitOf(question.key) !== null || termOf(question) !== undefined;
}
