// Which word lists are worth loading for a draft. That must be told without the lists, so each language has a thousand or
// so markers: words that are common in it and not in English.
import { keysIn, type Clues } from "./clues";
import { LANGUAGES } from "./languages";

// One foreign word in an answer is a name or a quotation. In a draft it is all that there is to go by.
const MIN_MARKERS_IN_CONTEXT = 2;

/** The codes of each marker's languages. Related ones share some markers. */
export type Markers = ReadonlyMap<string, readonly string[]>;

/** `byLanguage` has each language's markers with spaces between. */
export function readMarkers(byLanguage: Record<string, string>): Markers {
  const markers = new Map<string, string[]>();
  for (const [code, words] of Object.entries(byLanguage)) {
    for (const word of words.split(" ")) markers.set(word, [...(markers.get(word) ?? []), code]);
  }
  return markers;
}

/** English is always in play, since people mix its terms into every language. */
export function codesInPlay({ draft, thread, past, declared }: Clues, markers: Markers): string[] {
  const inDraft = keysIn(draft).flatMap((key) => markers.get(key) ?? []);
  // A thread or a history has words enough to go by those that only one language has.
  const inContext = [...new Set([...thread, ...past].flat())]
    .map((key) => markers.get(key) ?? [])
    .flatMap((codes) => (codes.length === 1 ? codes : []));
  const isInPlay = (code: string): boolean =>
    code === "en" ||
    declared.includes(code) ||
    inDraft.includes(code) ||
    inContext.filter((found) => found === code).length >= MIN_MARKERS_IN_CONTEXT;
  return LANGUAGES.map(({ code }) => code).filter(isInPlay);
}
