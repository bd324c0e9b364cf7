// A language with its loaded word list, and the names of the files that the build makes for it.
import type { LanguageDescription } from "./languages.ts";
import type { Lexicon } from "./lexicon.ts";

export interface Language extends LanguageDescription {
  lexicon: Lexicon;
}

export const MARKERS_FILE = "words/markers.json";

export function lexiconFile(code: string): string {
  return `words/${code}.bin`;
}
