// Finds, at the end of a line, a short name or a semicolon that begins a search of the saved prompts.
import { isBetweenWords } from "../language/words";
import { UNSPACED } from "../text/text";

const OPENS_WORD = new RegExp(String.raw`(?:^|[\p{Ps}\p{Pi}"¿¡—–…]|(?:^|\s)'|${UNSPACED.source})$`, "u");
// An IME writes the full-width semicolon. Directly after a word, that one is only punctuation.
const SEARCH = /(?:;|(?<!\S)；)(?<words>(?:[\p{L}\p{N}][^;]{0,59})?)$/u;

export interface PromptSearch {
  /** Where the semicolon is in the line. */
  start: number;
  words: string;
}

export function promptSearchIn(line: string): PromptSearch | null {
  const found = SEARCH.exec(line);
  return found && mayBeginWord(line.slice(0, found.index))
    ? { start: found.index, words: found.groups?.words ?? "" }
    : null;
}

/** Whether the line ends in a search of at most one word. With more words, it may be ordinary text. */
export function isSurelySearch(line: string): boolean {
  return promptSearchIn(line)?.words.includes(" ") === false;
}

/** Whether a word can begin after some text: after a space, an elision, or an opening mark. */
export function mayBeginWord(before: string): boolean {
  return isBetweenWords(before) || OPENS_WORD.test(before.slice(-3));
}
