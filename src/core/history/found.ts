// The rows that the history gives for a line, from the closest kind of match to the loosest.
import type { Row } from "../list/rows";
import { termFinder } from "../terms/remembered";
import { contentWords } from "../text/match";
import { beginsWith, keyOf } from "../text/text";
import { MAX_FOUND, type HistoryIndex } from "./history-index";
import { mayOffer } from "./keeping";
import { isRepeated, type KeyedQuestion, type Question } from "./question";

export interface Found {
  question: KeyedQuestion;
  /** It does not hold all of the line's words as they are typed. */
  isLoose: boolean;
  /** The term of its answer by which it was found. */
  term: string | undefined;
}

/** The terms of the `openQuestions` are already on screen, so those questions are not found by their terms. */
export function foundFor(line: string, index: HistoryIndex, openQuestions: readonly string[] = []): Found[] {
  const exact = index.rowsFor(line);
  const isElsewhere = ({ key }: KeyedQuestion): boolean => !openQuestions.some((text) => keyOf(text) === key);
  const byTerms = index
    .byTerms(line)
    .slice(0, 2 * MAX_FOUND)
    .filter(isElsewhere)
    .filter(mayOffer);
  const despiteTypo = exact.length + byTerms.length === 0 ? index.rowsDespiteTypo(line) : [];
  const inOtherWords = exact.length < MAX_FOUND ? index.rowsInOtherWords(line) : [];
  const questions = [...new Set([...exact, ...byTerms, ...despiteTypo, ...inOtherWords])].slice(0, MAX_FOUND);
  const termOf = termFinder(line);
  return questions.map((question) => ({ question, isLoose: !exact.includes(question), term: termOf(question) }));
}

/** When a question's row may show. In a thread the list covers the answer, and a follow-up is seldom asked twice. */
export function waitFor(question: Question, line: string, isInThread: boolean): Row["waitsFor"] {
  if (!beginsWith(question.text, line)) return isInThread ? "arrow" : "pause";
  const isLikely = contentWords(line).length > 0 || isRepeated(question);
  return isInThread && !isLikely ? "arrow" : undefined;
}
