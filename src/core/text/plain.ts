// What the network wrote, as text to show. A stray "**" is a smaller harm than a changed question.
import { beginsWith, MAX_LINE_LENGTH, restOf, UNSPACED, withoutControls } from "./text";

const LIST_MARK = /^(?:[-*•>]|#{1,6}|\d{1,2}[.)]) /;
const BEFORE_WORD = `^|[\\s"“«]|\\s\\(|${UNSPACED.source}`;
const AFTER_WORD = `$|[\\s"”»)。、，？！]|[.,;:?!](?![^\\s[])|['’]s\\b|\\[\\d|${UNSPACED.source}`;
const MARKED_WORDS = /(\*{1,3}|__?)([\p{L}\p{N}](?:[^*_]*[^\s*_])?)\1/u;
const EMPHASIS = new RegExp(`(?<=${BEFORE_WORD})${MARKED_WORDS.source}(?=${AFTER_WORD})`, "gu");
const CITATION = /( ?)(?:\[(?:\^|web:)?[1-9]\d?\]|【\d+(?:[:†][^【】]{0,80})?】){1,20}/g;
const LAST_CITATION = new RegExp(`${CITATION.source}(?=[.?!。？]?$)`);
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
  return publicRow(withoutCitation(withoutEmphasis(text, typed), typed));
}

/** A model's answer, in which a citation mark may follow any sentence. */
export function plainAnswer(answer: string): string {
  return withoutEmphasis(answer.replace(CITATION, ""), 0);
}

function withoutEmphasis(text: string, from: number): string {
  return text.replace(EMPHASIS, (all, mark: string, words: string, at: number) =>
    at < from || mayBeCode(mark, words) ? all : words,
  );
}

/** Such as __init__, *x* in maths, or the stretch between the stars of "*args and char*". */
function mayBeCode(mark: string, words: string): boolean {
  const isTitle = /^\p{Lu}\p{Ll}/u.test(words);
  if (mark.startsWith("_")) return !isTitle;
  if (/^(?:(?:kw)?args|ptr)\b/.test(words)) return true;
  return mark === "*" && !isTitle && !/^\p{L}{2,}$/u.test(words);
}

function withoutCitation(text: string, from: number): string {
  const found = LAST_CITATION.exec(text);
  if (!found || found.index + (found[1] ?? "").length < from) return text;
  const before = text.slice(0, found.index);
  const word = before.slice(before.lastIndexOf(" ") + 1);
  const isPlainWord =
    /^(?:[\p{L}\p{M}'’-]+|\d+|[^!-~]+)$|[.?!]$/u.test(word) && !/\p{Ll}\p{Lu}/u.test(word) && !VARIABLE.test(word);
  const standsApart = found[1] === " " ? !/[=+*<>]$/.test(before) : before === "";
  return standsApart || isPlainWord ? before + text.slice(found.index + found[0].length) : text;
}
