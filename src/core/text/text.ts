export const MAX_LINE_LENGTH = 300;

/** Scripts written without spaces between words. */
export const UNSPACED = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const CJK = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u;

// Only the marks that people leave out as they type. In Indic scripts and kana, a mark makes another letter.
const ACCENTS = /[\u0300-\u036f\u0591-\u05bd\u064b-\u065f]/g;

/** The form in which texts are compared: no case, no accents, single spaces. A final space counts, so it stays. */
export function fold(text: string): string {
  return text
    .normalize("NFKD")
    .replace(ACCENTS, "")
    .toLowerCase()
    .replaceAll("ς", "σ")
    .replaceAll("’", "'")
    .replace(/\s+/g, " ")
    .trimStart();
}

/** What is left of a question without its case, accents, extra spaces and final punctuation. */
export function keyOf(text: string): string {
  return fold(text).replace(/[ .,;:!?。、؟।]+$/, "");
}

export function beginsWith(text: string, line: string): boolean {
  return fold(text).startsWith(fold(line));
}

/** What follows `line` in `text`. Null if `text` begins otherwise, or `line` ends inside one of its characters. */
export function restOf(text: string, line: string): string | null {
  const typed = fold(line);
  if (!fold(text).startsWith(typed)) return null;
  // Nearly always the typed part is just as long in the text.
  const first = fold(text.slice(0, line.length)) === typed ? line.length : 0;
  for (let end = first; end <= text.length; end++) {
    const start = fold(text.slice(0, end));
    if (start === typed && !/^\p{M}/u.test(text.slice(end))) return text.slice(end);
    if (start.length > typed.length) break;
  }
  return null;
}

/** Text on one line, without control characters or the marks that override its direction. */
export function oneLine(text: string): string {
  return text
    .toWellFormed()
    .replace(/[\u200b\u202a-\u202e\u2066-\u2069\ufeff\ufffe\uffff]/g, "")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
}

export function lastLine(draft: string): string {
  return draft.slice(draft.lastIndexOf("\n") + 1).trimStart();
}

export function isCompletable(line: string): boolean {
  return line.length <= MAX_LINE_LENGTH && Array.from(line.trim()).length >= (CJK.test(line) ? 2 : 3);
}
