// Comparing, cleaning and cutting text, in any script.
import { plainLetters } from "./letters.ts";

export const MAX_LINE_LENGTH = 300;

/** Scripts written without spaces between words. */
export const UNSPACED = /[\p{scx=Han}\p{scx=Hiragana}\p{scx=Katakana}\p{sc=Thai}\p{sc=Lao}\p{sc=Khmer}\p{sc=Myanmar}]/u;
const CJK = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u;

/** The longest question that the history keeps. */
export const MAX_QUESTION_LENGTH = 20_000;

// Only the diacritics that people leave out as they type. In Indic scripts and kana, most make another letter.
const ACCENTS = /[\u0300-\u036f]|[\u0591-\u05bd\u05bf\u05c1\u05c2\u064b-\u065f]|\u093c|\u0640/g;
const FINAL_MARKS = /(?<![ .,;:!?。、؟।？！，…])[ .,;:!?。、؟।？！，…]+$/;

/**
 * Normalises text for matching: no case, no accents, single spaces. A final space counts, so it stays. Stored lookup keys
 * are made with this, so a change to it needs a new version of the history's database.
 */
export function fold(text: string): string {
  const plain = /^[ -~]*$/.test(text)
    ? text.toLowerCase()
    : plainLetters(text.normalize("NFKD").replace(ACCENTS, "").toLowerCase());
  return plain.replace(/\s+/g, " ").trimStart();
}

/** A whole question, folded, and without its final punctuation. */
export function foldWhole(text: string): string {
  return fold(text).replace(FINAL_MARKS, "");
}

/**
 * A question's lookup key, equal for texts that differ only in case, spacing and final punctuation. It begins with the
 * folded text, so that sorted keys can be searched by prefix. If folding loses anything, the exact text follows a NUL.
 */
export function keyOf(text: string): string {
  const exact = lowerCase(text).replace(/\s+/g, " ").trimStart().replace(FINAL_MARKS, "");
  const folded = foldWhole(exact);
  return folded === exact ? exact : `${folded}\0${exact}`;
}

/** The text in a question's lookup key, with its accents. */
export function exactIn(key: string): string {
  return key.slice(key.indexOf("\0") + 1);
}

export function lowerCase(text: string): string {
  return text.toLowerCase().normalize().replaceAll("i\u0307", "i").replaceAll("ς", "σ").replaceAll("’", "'");
}

let segmenter: Intl.Segmenter | undefined;

/** The words of a text and what lies between them, in scripts without spaces too. */
export function segmentsOf(text: string): Intl.Segments {
  segmenter ??= new Intl.Segmenter(undefined, { granularity: "word" });
  return segmenter.segment(text);
}

/** Whether `index` lies inside a run of one kind of kana. We treat a run as one word, since the segmenter cuts even ください. */
export function isInsideKana(text: string, index: number): boolean {
  return index > 0 && /^(?:\p{sc=Hiragana}{2}|[\p{sc=Katakana}ー]{2})$/u.test(text.slice(index - 1, index + 1));
}

/** Whether a text ends in a letter of a script that has spaces, where more of the same word may follow. */
export function endsInLetter(text: string): boolean {
  const last = text.slice(-1);
  return /[\p{L}\p{M}]/u.test(last) && !UNSPACED.test(last);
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
    const rest = text.slice(end);
    if (start === typed && !/^\p{M}/u.test(rest)) return typed.endsWith(" ") ? rest.trimStart() : rest;
    if (start.length > typed.length) break;
  }
  return null;
}

/** `text` without the first of the `starts` that it begins with, unless nothing would be left. */
export function withoutStart(text: string, starts: readonly string[]): string {
  const rests = starts.filter((start) => start.trim()).map((start) => restOf(text, start));
  return rests.find((rest) => rest?.trim()) ?? text;
}

/** `text` with its start spelt as the user typed it in `line`, if it begins with that line. */
export function keepingTyped(text: string, line: string): string {
  const typed = beginsWith(text, line) ? Array.from(line) : [];
  // The last letters may be only the start of one of the text's, as in a Korean syllable.
  for (; typed.length > 0; typed.pop()) {
    const rest = restOf(text, typed.join(""));
    if (rest !== null) return typed.join("") + rest;
  }
  return text;
}

/** Text without line breaks, other control characters, or the marks that override its direction. */
export function withoutControls(text: string): string {
  return text
    .toWellFormed()
    .replace(/[\u200b\u202a-\u202e\u2066-\u2069\ufeff\ufffe\uffff]/g, "")
    .replace(/[\p{Cc}\u2028\u2029]+/gu, " ")
    .trim();
}

/** Unlike `trimEnd`, it keeps a final line break. */
export function withoutFinalSpaces(text: string): string {
  return text.replace(/(?<! ) +$/, "");
}

/** An editor may turn a space into a no-break space, and back. */
export function withPlainSpaces(text: string): string {
  return text.replaceAll("\u00a0", " ");
}

/** The form in which a text is compared with what an editor has made of it, since that may change its white space. */
export function withoutSpaces(text: string): string {
  return text.replace(/\s+/g, "");
}

/** The form in which a question is compared with what the site shows of it, where its Markdown has become formatting. */
export function lettersOf(text: string): string {
  return text.replace(/[^\p{L}\p{N}]+/gu, "") || text;
}

/** Text on one line, without control characters, and with single spaces. */
export function oneLine(text: string): string {
  return withoutControls(text).replace(/\s+/g, " ");
}

/** Text without control characters, but with its line breaks and the indentation of its lines. */
function withLineBreaks(text: string): string {
  const lines = text.split(/\r\n|[\n\r\u2028\u2029]/).map((line) => {
    const words = withoutControls(line);
    const indentation = /^[ \t]*/.exec(line.replaceAll("\u00a0", " "))?.[0] ?? "";
    return words && indentation + words;
  });
  const kept = lines.join("\n").replace(/^\n+/, "").trimEnd();
  return kept.includes("\n") ? kept : kept.trimStart();
}

/** A question as the history stores it. Spacing is preserved only if it has several lines. */
export function asQuestion(text: string): string {
  const lines = withLineBreaks(text).trimStart();
  return lines.includes("\n") ? lines : oneLine(lines);
}

// Not the dot of an initial, or of "e.g." and its like.
const SENTENCE_END = /(?<!\b(?:\p{L}|vs|Dr|Mrs?|Ms|St))\.["”’)]?\s+|[!?؟।]["”’)]?\s+|[。！？][」』”]?\s*(?=\S)/gu;

/** In a draft, the object replacement character stands for a chip or a mention, which is no text and is never written over. */
export const CHIP = "\ufffc";

/** A draft's text without its chips. The space after each chip is removed too. */
export function withoutChips(draft: string): string {
  return draft.replace(/(?<=^|\s)(?:\ufffc ?)+/g, "").replace(/\ufffc+ ?/g, " ");
}

/** The part of a draft that gets completed: its last line after any chip, or the last sentence if that line is long. */
export function lineOf(draft: string): string {
  const start = Math.max(draft.lastIndexOf("\n"), draft.lastIndexOf(CHIP)) + 1;
  const line = draft.slice(start).trimStart();
  if (line.length <= MAX_LINE_LENGTH) return line;
  const tail = line.slice(-2 * MAX_LINE_LENGTH);
  const end = [...tail.matchAll(SENTENCE_END)].at(-1);
  return end ? tail.slice(end.index + end[0].length) : tail;
}

/** The places in `text` at which a sentence or a line begins, in order. */
export function sentenceStarts(text: string): number[] {
  const gaps = [...text.matchAll(SENTENCE_END), ...text.matchAll(/(?:^|\n)\s*/g)];
  const starts = new Set(gaps.map(({ index, 0: gap }) => index + gap.length));
  return [...starts].filter((start) => start < text.length).sort((a, b) => a - b);
}

/** `text` up to the end of its first sentence. */
export function firstSentence(text: string): string {
  const end = [...text.matchAll(SENTENCE_END)].find(({ index }) => index > 0);
  return end ? text.slice(0, end.index + end[0].length).trimEnd() : text;
}

export function isCompletable(line: string): boolean {
  return line.length <= MAX_LINE_LENGTH && Array.from(line.trim()).length >= (CJK.test(line) ? 2 : 3);
}
