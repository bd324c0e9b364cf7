// The space that a taken ghost may end in. The user did not type it, so a punctuation mark takes its place. Where the next
// characters show that the mark begins a word, as in 'quoted' or .5, the space is put back.

const CLOSING_MARK = /^[.,;:?!…)\]}»”'’\-%،؛؟।]$/;
// A decimal fraction, a name such as .NET, a command's option, or an emoticon.
const BEGINS_WORD = /^(?:\.\d|\.\p{Lu}{2}|--|[:;]-?[()])/u;
// An apostrophe opens a quotation, unless an English contraction follows it or may yet do so.
const BEGINS_QUOTATION = /^'(?!(?:[stdm]|re?|ve?|ll?)(?![\p{L}\p{N}]))[\p{L}\p{N}]/u;
// These languages join any ending to a name with an apostrophe.
const JOINS_BY_APOSTROPHE = ["tr", "pl", "fi"];

/** It is clear after this many characters whether a mark begins a word. */
export const MAX_LOOKAHEAD = 4;

export interface AddedSpace {
  /** The draft as far as the space. */
  textBefore: string;
  /** A mark has taken its place. */
  isReplaced: boolean;
}

/** Whether a typed character belongs in the place of the space that the text `before` it ends in. */
export function takesPlaceOfSpace(character: string, before: string): boolean {
  if (character !== '"') return CLOSING_MARK.test(character);
  // A straight quotation mark closes only if one is open.
  return before.split('"').length % 2 === 0;
}

/** Whether what was `typed` in the space's place, from the mark on, has turned out to need the space. */
export function needsSpaceBack(typed: string, { textBefore }: AddedSpace, languageCode = ""): boolean {
  // "Python 3" goes on into "3.12".
  if (/\d$/.test(textBefore) && /^\.\d/.test(typed)) return false;
  return BEGINS_WORD.test(typed) || (BEGINS_QUOTATION.test(typed) && !JOINS_BY_APOSTROPHE.includes(languageCode));
}
