// Cuts a question into the words that it is found by, and those into stems. Its language is told by its stop words, since
// the word lists that the guess weighs languages with would take too long for a whole history.
import { fold, lowerCase, segmentsOf, UNSPACED } from "../text/text";
import { STEMMINGS, type Stemming } from "./stemmings";

// "C++" and "C#" are not "C".
const WORD = /[\p{L}\p{N}\p{M}]+[+#]*/gu;
// What an apostrophe parts from a word, as in "l'hôtel" and "what's", says nothing.
const ELIDED = /(?<!\p{L})\p{L}{1,2}'(?=\p{L}{3})|'\p{L}{1,2}(?!\p{L})/gu;
// One stop word of another language, such as "car" or "die", is as likely to be an English word.
const MIN_STOP_WORDS = 2;

export interface Words {
  language: Stemming | undefined;
  /** In small letters, and without the stop words. */
  words: string[];
}

let byStopWord: Map<string, Stemming[]> | undefined;
const scripts = STEMMINGS.map((language) => ({ language, pattern: new RegExp(`\\p{sc=${language.script}}`, "u") }));

function languagesOfStopWord(word: string): Stemming[] {
  if (!byStopWord) {
    byStopWord = new Map();
    for (const language of STEMMINGS) {
      for (const key of new Set(language.stopWords.map(fold)))
        byStopWord.set(key, [...(byStopWord.get(key) ?? []), language]);
    }
  }
  return byStopWord.get(word) ?? [];
}

export function wordsOf(text: string): Words {
  const runs = lowerCase(text).replace(ELIDED, " ").match(WORD) ?? [];
  const all = UNSPACED.test(text) ? runs.flatMap((run) => Array.from(segmentsOf(run), ({ segment }) => segment)) : runs;
  const stopsIn = all.map((word) => languagesOfStopWord(fold(word)));
  const language = mostVoted(stopsIn.flat()) ?? languageOfScript(text);
  return { language, words: all.filter((_, index) => !language || !stopsIn[index]?.includes(language)) };
}

/** Of equals, the one that comes first in the table wins. */
function mostVoted(votes: readonly Stemming[]): Stemming | undefined {
  const counts = new Map<Stemming, number>();
  for (const language of votes) counts.set(language, (counts.get(language) ?? 0) + 1);
  const most = Math.max(MIN_STOP_WORDS, ...counts.values());
  return STEMMINGS.find((language) => counts.get(language) === most);
}

/** Text in any other script may have Latin names in it. */
function languageOfScript(text: string): Stemming | undefined {
  const isOtherScript = /[^\P{L}\p{sc=Latin}]/u.test(text);
  return scripts.find(({ language, pattern }) => (language.script !== "Latin") === isOtherScript && pattern.test(text))
    ?.language;
}

/**
 * A word's stem, and then the one that it has without its accents, if that differs. A stemmer needs the accents, but many
 * people leave them out.
 */
export function stemsOf(word: string, language: Stemming | undefined): string[] {
  const stem = language?.stem;
  if (!stem) return [fold(word)];
  // The Portuguese stemmer parts "estação" from its plural.
  const singular = word.replace(/(?:ções|coes)$/, "ção").replace(/ões$/, "ão");
  const forms = language.script === "Latin" ? [singular, fold(singular)] : [word];
  return [...new Set(forms.map((form) => fold(stem(form))))];
}
