// Splits a question into search words, and stems them. Its language is detected by its stop words, since the guess's
// detection by word lists would take too long for a whole history.
import { fold, lowerCase, segmentsOf, UNSPACED } from "../text/text";
import { STEMMINGS, type Stemming } from "./stemmings";

// "C++" and "C#" are not "C".
const WORD = /[\p{L}\p{N}\p{M}]+[+#]*/gu;
// The short piece beside an apostrophe, as in "l'hôtel" and "what's", is useless for a search.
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

/** The language with the most votes. On a tie, the one that comes first in the table wins. */
function mostVoted(votes: readonly Stemming[]): Stemming | undefined {
  const counts = new Map<Stemming, number>();
  for (const language of votes) counts.set(language, (counts.get(language) ?? 0) + 1);
  const most = Math.max(MIN_STOP_WORDS, ...counts.values());
  return STEMMINGS.find((language) => counts.get(language) === most);
}

/** A script other than Latin takes precedence, since text in it may have Latin names. */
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
  // The Portuguese stemmer gives "estação" and its plural different stems, so plurals are made singular first.
  const singular = word.replace(/(?:ções|coes)$/, "ção").replace(/ões$/, "ão");
  const forms = language.script === "Latin" ? [singular, fold(singular)] : [word];
  return [...new Set(forms.map((form) => fold(stem(form))))];
}
