// Loads the word lists that ship with the extension. Each is read when its language is first needed.
import * as z from "zod/mini";
import type { Clues } from "../../core/language/clues";
import { languagesToLoad, readMarkers, type Markers } from "../../core/language/in-play";
import { lexiconFile, MARKERS_FILE, type Language } from "../../core/language/language";
import { LANGUAGES, type LanguageDescription } from "../../core/language/languages";
import { readLexicon } from "../../core/language/lexicon";
import { lazy } from "./lazy";

const loadMarkers = lazy(async (): Promise<Markers> => {
  const file = await fetch(chrome.runtime.getURL(MARKERS_FILE));
  return readMarkers(z.record(z.string(), z.string()).parse(await file.json()));
});

/** The marker words that identify each language. The map is empty if their file cannot be read. */
export function markers(): Promise<Markers> {
  return loadMarkers().catch((): Markers => new Map());
}

const lists = LANGUAGES.map((description) => ({ code: description.code, load: lazy(() => load(description)) }));

async function load(description: LanguageDescription): Promise<Language> {
  const file = await fetch(chrome.runtime.getURL(lexiconFile(description.code)));
  return { ...description, lexicon: readLexicon(await file.arrayBuffer()) };
}

/** The languages that the clues point to. A language whose word list is missing or damaged is left out. */
export async function languagesFor(clues: Clues): Promise<Language[]> {
  const codes = languagesToLoad(clues, await markers());
  const results = await Promise.allSettled(lists.filter(({ code }) => codes.includes(code)).map((list) => list.load()));
  return results.filter((result) => result.status === "fulfilled").map(({ value }) => value);
}
