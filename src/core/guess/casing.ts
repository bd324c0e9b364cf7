// The capitals and apostrophes of a ghost. They follow what the user types, and come from a text only where they belong
// to the word, as in "iPhone" and "NASA".
import type { Language } from "../language/language";
import { lineOf } from "../text/text";

// A short word in capitals is an acronym, unless it is at least this common: "RAM", but not "FROM".
const MAX_ACRONYM_LENGTH = 4;
const KEYWORD_SHARE = 0.0001;
// A line with so many capitals and no small letter is being typed with Caps Lock.
const MIN_SHOUTED_LETTERS = 6;

/** A word's spelling in a text, or its `key` if that spelling is only a keyword or a shout. */
export function unshouted(spelling: string, key: string, language: Language | undefined): string {
  if (!language || !isInCapitals(spelling)) return spelling;
  const share = language.lexicon.shareOf(key);
  const isName = (language.lexicon.spell(key) ?? key) !== key;
  const isOrdinary = key.length > MAX_ACRONYM_LENGTH ? share > 0 : share > KEYWORD_SHARE;
  return isOrdinary && !isName ? key : spelling;
}

/** What a ghost adds to `text` to finish `word`, of which the letters `begun` are typed, as its writer would type it. */
export function asTyped(added: string, word: string, begun: string, text: string, languageCode: string): string {
  const rest = added.replace(/['’]/g, text.includes("’") ? "’" : "'");
  const isBegunAsSpelt = word.startsWith(begun);
  const isShout = isInCapitals(lineOf(text), MIN_SHOUTED_LETTERS) || (isInCapitals(begun) && !isBegunAsSpelt);
  if (isShout) return rest.toLocaleUpperCase(languageCode);
  return isBegunAsSpelt ? rest : rest.toLocaleLowerCase(languageCode);
}

function isInCapitals(text: string, minCapitals = 2): boolean {
  return !/\p{Ll}/u.test(text) && (text.match(/\p{Lu}/gu)?.length ?? 0) >= minCapitals;
}
