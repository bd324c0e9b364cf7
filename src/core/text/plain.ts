// Strips Markdown and citations from a server's text. It is cautious: a stray "**" does less harm than a changed question.
import { beginsWith, MAX_LINE_LENGTH, restOf, UNSPACED, withoutControls } from "./text";

const LIST_MARK = /^(?:[-*•>]|#{1,6}|\d{1,2}[.)]) /;
const BEFORE_WORD = `^|[\\s"“«]|\\s\\(|${UNSPACED.source}`;
const AFTER_WORD = `$|[\\s"”»)。、，？！]|[.,;:?!](?![^\\s[])|['’]s\\b|\\[\\d|${UNSPACED.source}`;
const MARKED_WORDS = /(\*{1,3}|__?)([\p{L}\p{N}](?:[^*_]*[^\s*_])?)\1/u;
const EMPHASIS = new RegExp(`(?<=${BEFORE_WORD})${MARKED_WORDS.source}(?=${AFTER_WORD})`, "gu");
const CITATION = / ?(?:\[(?:\^|web:)?[1-9]\d?\]|【\d+(?:[:†][^【】]{0,80})?】){1,20}/;
const LAST_CITATION = new RegExp(`${CITATION.source}(?=[.?!。？]?$)`, "g");
// In an answer, a citation comes at the end of a clause, just after one, or after a name. Elsewhere it may be an array index.
const CLAUSE_CITATION = new RegExp(
  `(?<=[.,;?!。？，]|\\p{Lu}\\p{Ll}{2,20})${CITATION.source}|${CITATION.source}(?=[.,;?!。？，]|$)`,
  "gmu",
);
// Words that are as likely to name a list in code as to end a sentence.
const VARIABLE =
  /^(?:[a-z]{1,2}|arg[sv]?|arr(?:ay)?|lst|list|tuple|vec(?:tor)?|matrix|nums?|items?|data|rows?|str(?:ing)?|buf|match|shape|parts|values?|foo)$/;

/** A public suggestion as a row's text, or null if it makes none. It is never Markdown. */
export function publicRow(suggestion: string): string | null {
  const row = suggestion.length > 2 * MAX_LINE_LENGTH ? "" : withoutControls(suggestion);
  return row && row.length <= MAX_LINE_LENGTH ? row : null;
}

/** The same for a model's suggestion for `line`. What the user typed is left as it is. */
export function modelRow(suggestion: string, line: string): string | null {
  if (suggestion.length > 2 * MAX_LINE_LENGTH) return null;
  const whole = withoutControls(suggestion);
  const text = beginsWith(whole, line) ? whole : whole.replace(LIST_MARK, "");
  const typed = text.length - (restOf(text, line) ?? text).length;
  return publicRow(withoutCitations(withoutEmphasis(text, typed), LAST_CITATION, typed));
}

/** A model's answer, without its emphasis and its citation marks, unless they could be code or maths. */
export function plainAnswer(answer: string): string {
  return withoutCitations(withoutEmphasis(answer, 0), CLAUSE_CITATION, 0);
}

function withoutEmphasis(text: string, from: number): string {
  return text.replace(EMPHASIS, (all, mark: string, words: string, at: number) =>
    at < from || mayBeCode(mark, words) ? all : words,
  );
}

/** Whether apparent emphasis may be code, such as __init__, *x* in maths, or the stars of "*args and char*". */
function mayBeCode(mark: string, words: string): boolean {
  const isTitle = /^\p{Lu}\p{Ll}/u.test(words);
  if (mark.startsWith("_")) return !isTitle;
  if (/^(?:(?:kw)?args|ptr)\b/.test(words)) return true;
  return mark === "*" && !isTitle && !/^\p{L}{2,}$/u.test(words);
}

function withoutCitations(text: string, citation: RegExp, from: number): string {
  return text.replace(citation, (marks: string, at: number) => {
    const isSpaced = marks.startsWith(" ");
    const wasTyped = at + (isSpaced ? 1 : 0) < from;
    return wasTyped || mayBeIndex(text.slice(0, at), isSpaced) ? marks : "";
  });
}

/** Whether a number in brackets, after this text, may be an index or a list in code, as in "argv[1]" or "x = [5]". */
function mayBeIndex(before: string, isSpaced: boolean): boolean {
  if (isSpaced) return /[=+*<>]$|\b(?:returns?|prints?|gives?|is|to|or|and)$/.test(before);
  const word = before.split(/\s/).at(-1) ?? "";
  const isProse = /^(?:[\p{L}\p{M}'’-]*|[\d.,%]+|[^!-~]+)$|[.,?!]$/u.test(word);
  return !isProse || /\p{Ll}\p{Lu}/u.test(word) || VARIABLE.test(word.toLowerCase());
}
