import { LEXICON_FILE, readLexicon, type Lexicon } from "../../core/language/lexicon";
import { lazy } from "./lazy";

/** The word list that is packed with the extension. */
export const english = lazy(async (): Promise<Lexicon> => {
  const file = await fetch(chrome.runtime.getURL(LEXICON_FILE));
  return readLexicon(await file.arrayBuffer());
});
