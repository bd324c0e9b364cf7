// Decides which word lists to load for a draft. The lists cannot be used for that, so each language has a thousand or so
// markers: words that are common in it and not in English.
import { wordKeysIn, type Clues } from "./clues";
import { LANGUAGES } from "./languages";

// One foreign word in an answer may be a name or a quotation, so more are needed. In a draft, one is enough.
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

/** The codes of the lists to load. English is always among them, since people mix its terms into every language. */
export function languagesToLoad({ draft, thread, past, declared }: Clues, markers: Markers): string[] {
  const inDraft = wordKeysIn(draft).flatMap((key) => markers.get(key) ?? []);
  // A thread or a history has enough words to rely only on the markers that belong to a single language.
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
