// Which word lists are worth loading for a draft. That must be told without the lists, so each language has a few hundred
// markers: words that are common in it and rare in all the others.
import { LANGUAGES } from "./languages";
import { keysIn, type Clues } from "./clues";

// One foreign word in an answer is a name or a quotation. In a draft it is all that there is to go by.
const MIN_MARKERS_IN_CONTEXT = 2;

/** The code of each marker's language. */
export type Markers = ReadonlyMap<string, string>;

/** `byLanguage` has each language's markers with spaces between. */
export function readMarkers(byLanguage: Record<string, string>): Markers {
  return new Map(Object.entries(byLanguage).flatMap(([code, words]) => words.split(" ").map((word) => [word, code])));
}

/** English is always in play, since people mix its terms into every language. */
export function codesInPlay({ draft, thread, past, declared }: Clues, markers: Markers): string[] {
  const inDraft = keysIn(draft).map((key) => markers.get(key));
  const inContext = [...new Set([...thread, ...past].flatMap(keysIn))].map((key) => markers.get(key));
  const isInPlay = (code: string): boolean =>
    code === "en" ||
    declared.includes(code) ||
    inDraft.includes(code) ||
    inContext.filter((found) => found === code).length >= MIN_MARKERS_IN_CONTEXT;
  return LANGUAGES.map(({ code }) => code).filter(isInPlay);
}
