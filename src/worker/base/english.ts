import { LEXICON_FILE, readLexicon, type Lexicon } from "../../core/text/lexicon";

let loading: Promise<Lexicon> | undefined;

/** The word list that is packed with the extension. */
export function english(): Promise<Lexicon> {
  return (loading ??= fetch(chrome.runtime.getURL(LEXICON_FILE))
    .then((file) => file.arrayBuffer())
    .then(readLexicon));
}
