// Keeps a bilingual user's languages apart. A word of the thread or the history counts only for a language in which it has
// been written, and the common words around each use say which that was.
import type { LanguageWeights } from "../../language/detection";
import type { Markers } from "../../language/in-play";
import type { Corpus } from "./corpus";

// The draft may be in any language that has this weight.
const MIN_WEIGHT = 0.2;
// English has no markers, so its commonest words stand in for them.
const COMMON_IN_ENGLISH = 0.001;

/** Returns a test of whether the `corpora` have a word only in other languages than the draft's. A name is in all. */
export function foreignWordTest(
  corpora: readonly Corpus[],
  { listed, unlisted }: LanguageWeights,
  markers: Markers,
): (key: string) => boolean {
  // A language without a list has no markers, so its own sentences would seem foreign.
  if (unlisted >= MIN_WEIGHT) return () => false;
  const possible = listed.filter(({ weight }) => weight >= MIN_WEIGHT).map(({ language }) => language);
  const english = listed.find(({ language }) => language.code === "en")?.language.lexicon;

  function languagesOf(key: string): readonly string[] {
    return markers.get(key) ?? (english && english.shareOf(key) > COMMON_IN_ENGLISH ? ["en"] : []);
  }

  function isForeignSentence(keys: readonly string[]): boolean {
    const telling = keys.map(languagesOf).filter((codes) => codes.length > 0);
    const own = telling.filter((codes) => possible.some(({ code }) => codes.includes(code))).length;
    const foreign = telling.length - own;
    return foreign > 2 * own;
  }

  return (key) => {
    if (possible.some(({ lexicon }) => lexicon.has(key)) || corpora.some((words) => words.isName(key))) return false;
    const sentences = corpora.flatMap((words) => words.sentencesWith(key));
    return sentences.length > 0 && sentences.every(isForeignSentence);
  };
}
