// Builds the primer: the questions and answers that the language model reads as context before the draft.
import { holdsSecret } from "../guard/guard";
import { oneLine } from "../text/text";
import type { Passage } from "./passage";

const MAX_TURNS = 10;
const QUESTION_LENGTH = 300;
const LAST_ANSWER_LENGTH = 1100;
const OLDER_ANSWER_LENGTH = 150;

/** Questions, each with the start of its answer if it has one. The oldest first. */
export type Primer = { question: string; answer: string }[];

/**
 * Uses the end of the thread or, outside one, the user's past questions. Both are given newest first. The `samples` fill in
 * for missing past questions, and show the model what kind of text is wanted, and in which language.
 */
export function primerFor(
  thread: readonly Passage[],
  past: readonly string[] = [],
  samples: readonly string[] = [],
): Primer {
  const turns = thread.length > 0 ? turnsOf(thread) : questionsAlone(past, samples);
  const short = turns.slice(0, MAX_TURNS).map(({ question, answer }, age) => ({
    question: oneLine(question.slice(0, QUESTION_LENGTH)),
    // An answer begins with its gist, and its start did better as context than its end.
    answer: startOf(answer, age === 0 ? LAST_ANSWER_LENGTH : OLDER_ANSWER_LENGTH),
  }));
  return short.reverse();
}

function questionsAlone(past: readonly string[], samples: readonly string[]): Primer {
  const own = past.slice(0, MAX_TURNS).filter((question) => !holdsSecret(question));
  return [...own, ...samples.toReversed()].map((question) => ({ question, answer: "" }));
}

function turnsOf(thread: readonly Passage[]): Primer {
  return thread.slice(0, 3 * MAX_TURNS).flatMap(({ text, isQuestion }, index) => {
    const next = thread[index - 1];
    if (isQuestion) return { question: text, answer: next?.isQuestion === false ? next.text : "" };
    // The site may have mounted an answer without its question.
    return thread[index + 1]?.isQuestion ? [] : { question: "", answer: text };
  });
}

/** The start of `text`, at most `length` long, cut at the end of a sentence if a whole one fits. */
function startOf(text: string, length: number): string {
  const start = text
    .slice(0, length)
    .toWellFormed()
    .replace(/\s+/g, (space) => (space.includes("\n") ? "\n" : space));
  return (text.length > length ? (/^.*[.!?\n](?=\s)/s.exec(start)?.[0] ?? start) : start).trim();
}
