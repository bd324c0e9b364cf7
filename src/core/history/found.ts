// The rows that the history gives for a line, from the closest kind of match to the loosest.
import type { Row } from "../list/rows";
import { contentWords } from "../text/match";
import { beginsWith } from "../text/text";
import { MAX_FOUND, type HistoryIndex } from "./history-index";
import { isRepeated, type KeyedQuestion, type Question } from "./question";

export interface Found {
  question: KeyedQuestion;
  /** It does not hold all of the line's words as they are typed. */
  isLoose: boolean;
}

export function foundFor(line: string, index: HistoryIndex): Found[] {
  const exact = index.rowsFor(line);
  const despiteSlip = exact.length === 0 ? index.rowsDespiteSlip(line) : [];
  const inOtherWords = exact.length < MAX_FOUND ? index.rowsInOtherWords(line) : [];
  const questions = [...new Set([...exact, ...despiteSlip, ...inOtherWords])].slice(0, MAX_FOUND);
  return questions.map((question) => ({ question, isLoose: !exact.includes(question) }));
}

/** What a question's row waits for. In a thread the list covers the answer, and a follow-up is seldom asked twice. */
export function waitFor(question: Question, line: string, isInThread: boolean): Row["waitsFor"] {
  if (!beginsWith(question.text, line)) return isInThread ? "arrow" : "pause";
  const isLikely = contentWords(line).length > 0 || isRepeated(question);
  return isInThread && !isLikely ? "arrow" : undefined;
}
