// Handles the space that a taken ghost may end in. The user did not type it, so a punctuation mark replaces it. If the next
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
  /** The draft up to the space. */
  textBefore: string;
  /** A punctuation mark has replaced the space. */
  isReplaced: boolean;
}

/** Whether a typed character should replace the space at the end of the text `before` it. */
export function takesPlaceOfSpace(character: string, before: string): boolean {
  if (character !== '"') return CLOSING_MARK.test(character);
  // A straight quotation mark closes only if one is open.
  return before.split('"').length % 2 === 0;
}

/** Whether the text `typed` over the space, from the punctuation mark on, turns out to need the space after all. */
export function needsSpaceBack(typed: string, { textBefore }: AddedSpace, languageCode = ""): boolean {
  // "Python 3" followed by ".12" is a version number.
  if (/\d$/.test(textBefore) && /^\.\d/.test(typed)) return false;
  return BEGINS_WORD.test(typed) || (BEGINS_QUOTATION.test(typed) && !JOINS_BY_APOSTROPHE.includes(languageCode));
}
