// Keeps a bilingual user's languages apart. A word of the thread or the history counts only for a language in which it has
// been written, and the common words around each use say which that was.
import type { LanguageWeights } from "../../language/detection";
import type { Markers } from "../../language/in-play";
import type { Corpus } from "./corpus";

// A language with at least this weight may be the draft's.
const MIN_WEIGHT = 0.2;
const NEARLY_AS_COMMON = 0.05;
// English lends words to every language and borrows from each, so only its commonest words are evidence of English.
const COMMON_IN_ENGLISH = 0.001;
// German gives every noun a capital. These endings tell most long nouns from names.
const GERMAN_NOUN = /.{6}(?:ung|heit|keit|schaft|ität|tion|ismus|nis|ik|ie|[eo]se|[ae]nz)(?:en|n|se)?$/;

/** Returns a test of whether the `corpora` have a word only in languages other than the draft's. A name is never foreign. */
export function foreignWordTest(
  corpora: readonly Corpus[],
  { listed, unlisted }: LanguageWeights,
  markers: Markers,
): (key: string) => boolean {
  // A language without a list has no markers, so its own sentences would seem foreign.
  if (unlisted >= MIN_WEIGHT) return () => false;
  const possible = listed.filter(({ weight }) => weight >= MIN_WEIGHT).map(({ language }) => language);

  /** A marker names its languages. Any other word belongs to each list in which it is nearly as common as in any. */
  function languagesOf(key: string): readonly string[] {
    const shares = listed.map(({ language }) => ({ code: language.code, share: language.lexicon.shareOf(key) }));
    const minShare = NEARLY_AS_COMMON * Math.max(...shares.map(({ share }) => share));
    const likely = shares.filter(({ share }) => share > minShare);
    const isLoanword = likely.some(({ code, share }) => code === "en" && share < COMMON_IN_ENGLISH);
    return markers.get(key) ?? (isLoanword ? [] : likely.map(({ code }) => code));
  }

  function isForeignSentence(keys: readonly string[]): boolean {
    const isPossible = (code: string): boolean => possible.some((language) => language.code === code);
    const evidence = keys.map(languagesOf).filter((codes) => codes.length > 0);
    const own = evidence.filter((codes) => codes.every(isPossible)).length;
    const foreign = evidence.filter((codes) => !codes.some(isPossible)).length;
    return foreign > 2 * own;
  }

  function isName(key: string, sentences: readonly string[][]): boolean {
    const isInGerman = sentences.flat().some((word) => languagesOf(word).includes("de"));
    const isGermanNoun = isInGerman && GERMAN_NOUN.test(key);
    return !isGermanNoun && corpora.some((words) => words.isName(key));
  }

  return (key) => {
    if (possible.some(({ lexicon }) => lexicon.has(key))) return false;
    const sentences = corpora.flatMap((words) => words.sentencesWith(key));
    if (isName(key, sentences)) return false;
    return sentences.length > 0 && sentences.every(isForeignSentence);
  };
}
