// Detects whether one English question merely rewords another, by the word stems that they share.
import { contentWords } from "../text/match";

/** How many follow-ups the language model offers. Each asks something of its own. */
export const MAX_FOLLOW_UPS = 3;

// A crude stem, which makes one word of "lease" and "leasing", or of "Postgres" and "PostgreSQL".
const STEM_LENGTH = 4;
// With the same question word, a question that shares this much of its stems has most likely swapped in a synonym.
const MIN_SHARED_STEMS = 2 / 3;
const QUESTION_WORD = /\b(?:what|which|how|why|when|where|who)\b/i;
// "How do I" and "what is the way to" ask the same thing, but these question words are not interchangeable.
const POINTED = ["why", "when", "where", "who"];

export function rewords(question: string, earlier: string): boolean {
  const stems = stemsOf(question);
  const earlierStems = stemsOf(earlier);
  const shared = stems.filter((stem) => earlierStems.includes(stem)).length;
  if (shared === 0) return false;
  const kind = kindOf(question);
  if (kind === kindOf(earlier)) return shared / stems.length >= MIN_SHARED_STEMS;
  return shared === stems.length && !POINTED.includes(kind);
}

function stemsOf(question: string): string[] {
  return [...new Set(contentWords(question).map((word) => word.slice(0, STEM_LENGTH)))];
}

function kindOf(question: string): string {
  return QUESTION_WORD.exec(question)?.[0].toLowerCase() ?? "";
}
