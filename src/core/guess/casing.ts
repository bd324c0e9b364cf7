// The capitals and apostrophes of a ghost. They follow what the user types, and come from a text only where they belong
// to the word, as in "iPhone" and "NASA".
import type { Language } from "../language/language";
import { tokenize, wordKey } from "../language/words";

// A word in capitals is an acronym unless it is a common word of its language: "UNESCO" and "RAM" are, and "HAVING" and
// "FROM" are not. Many acronyms are short, so a short word must be commoner.
const MAX_SHORT_LENGTH = 4;
const COMMON_SHARE = { short: 0.0003, long: 0.00004 };
// This many characters are enough to hold the last few words.
const RECENT_LENGTH = 60;

/** A word's spelling in a text, or its lowercase form if the capitals only mark a keyword or shouting. */
export function unshouted(spelling: string, language: Language | undefined): string {
  return isShouted(spelling, language) ? wordKey(spelling) : spelling;
}

/** Adapts the case and apostrophes of `added`, which finishes `word` after the `begun` letters, to the user's `text`. */
export function asTyped(
  added: string,
  word: string,
  begun: string,
  text: string,
  language: Language | undefined,
): string {
  const rest = added.replace(/['’]/g, text.includes("’") ? "’" : "'");
  const isBegunAsSpelt = word.startsWith(begun);
  if (endsInShout(text, language) || (isInCapitals(begun) && !isBegunAsSpelt))
    return rest.toLocaleUpperCase(language?.code);
  return isBegunAsSpelt ? rest : rest.toLocaleLowerCase(language?.code);
}

/** Whether Caps Lock seems to be on: since the last small letter, a common word has been written in capitals. */
function endsInShout(text: string, language: Language | undefined): boolean {
  const words = tokenize(text.slice(-RECENT_LENGTH));
  const sinceSmall = words.slice(words.findLastIndex((word) => /\p{Ll}/u.test(word)) + 1);
  const shouted = sinceSmall.filter((word) => isShouted(word, language));
  // A single all-caps word after lowercase ones is more often a keyword, or an acronym such as "US".
  return shouted.length >= (sinceSmall.length === words.length ? 1 : 2);
}

function isShouted(word: string, language: Language | undefined): boolean {
  if (!language || !isInCapitals(word)) return false;
  const key = wordKey(word);
  const isName = (language.lexicon.spell(key) ?? key) !== key;
  const commonShare = key.length > MAX_SHORT_LENGTH ? COMMON_SHARE.long : COMMON_SHARE.short;
  return !isName && language.lexicon.shareOf(key) > commonShare;
}

/** Whether the `begun` letters start with a capital that Caps Lock does not account for. */
export function hasDeliberateCapital(before: string, begun: string, language: Language | undefined): boolean {
  return beginsWithCapital(begun) && !endsInShout(before + begun, language);
}

export function beginsWithCapital(word: string): boolean {
  return /^\p{Lu}/u.test(word);
}

export function isInCapitals(word: string): boolean {
  return !/\p{Ll}/u.test(word) && (word.match(/\p{Lu}/gu)?.length ?? 0) > 1;
}
