// Detects typos among the words that the user has written, so that the guess does not offer them back.
import type { Lexicon } from "../../language/lexicon";
import { isTypoOf } from "../../text/typos";
import type { Corpus } from "./corpus";

// A word that the user has written more often than this is not a typo.
const MAX_USES = 2;
const MIN_LETTERS = 4;
// Short words lie close together, so a typo's listed neighbour must be commoner the shorter it is: its share must be at
// least this, to the power of the typo's length.
const SHARE_PER_LETTER = 0.1;

/**
 * The word that `key` was meant to be, if it is a typo: a word that no list and no answer has, that was written once or
 * twice, and that is one typo from a far commoner word with the same first letter.
 */
export function meantWord(key: string, corpora: readonly Corpus[], lexicons: readonly Lexicon[]): string | undefined {
  const uses = (word: string): number => corpora.reduce((sum, words) => sum + words.uses(word), 0);
  const isInAnswer = (word: string): boolean => corpora.some((words) => words.isInAnswer(word));
  const isSuspect = key.length >= MIN_LETTERS && uses(key) > 0 && uses(key) <= MAX_USES && !isInAnswer(key);
  if (!isSuspect || lexicons.some((lexicon) => lexicon.has(key))) return undefined;

  let meant: string | undefined;
  let bestShare = 0;
  function consider(word: string, share: number): void {
    if (share <= bestShare || isOtherForm(key, word) || !isTypoOf(key, word, 1)) return;
    meant = word;
    bestShare = share;
  }

  const initial = key.charAt(0);
  for (const words of corpora) {
    words.eachBeginning(initial, (word, share) => {
      const isNear = Math.abs(word.length - key.length) <= 1;
      if (isNear && (isInAnswer(word) || uses(word) > MAX_USES * uses(key))) consider(word, share);
    });
  }
  // A name that no list has is often one letter from a name that one has.
  const isName = corpora.some((words) => (words.spell(key, key) ?? key) !== key);
  if (isName) return meant;
  const minShare = SHARE_PER_LETTER ** key.length;
  for (const lexicon of lexicons) {
    lexicon.eachBeginning(initial, (word, share) => {
      if (share >= minShare) consider(word, share);
    });
  }
  return meant;
}

/** A last letter that is added or changed more often makes another form of a word, such as its plural, than a typo. */
function isOtherForm(key: string, word: string): boolean {
  return word.length <= key.length && word.startsWith(key.slice(0, -1));
}
