// Which marks stand right after a word, with no space between.

const CLINGING = /^[.,;:?!…)\]}»”'’\-/%،؛؟।]$/;

/** Whether a typed character belongs in the place of the space that the text `before` it ends in. */
export function takesPlaceOfSpace(character: string, before: string): boolean {
  if (character !== '"') return CLINGING.test(character);
  // A straight quotation mark closes only if one is open.
  return before.split('"').length % 2 === 0;
}
