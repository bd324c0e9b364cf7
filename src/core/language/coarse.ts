// Which words are too coarse to offer. Words are matched whole, so "Dickinson" and "retardant" are not.
import type { Language } from "./language";
import { LANGUAGES, type LanguageDescription } from "./languages";
import { wordKey } from "./words";

// A word with this share of the draft's language is an ordinary word there, whatever it means in another.
const ORDINARY_SHARE = 0.000001;
const LOOK_ALIKES: Record<string, string> = { 0: "o", 1: "i", 3: "e", 4: "a", 5: "s" };

interface CoarseWords {
  code: string;
  whole: Set<string>;
  starred: string[];
  harmless: Set<string>;
}

let lists: CoarseWords[] | undefined;

function coarseWordsOf({ code, naughtyWords = [], coarse, harmless }: LanguageDescription): CoarseWords {
  const entries = [...naughtyWords, ...coarse.trim().split(/\s+/)].map(wordKey);
  return {
    code,
    whole: new Set(entries),
    starred: entries.filter((entry) => entry.includes("*")),
    harmless: new Set(harmless.trim().split(/\s+/)),
  };
}

/** Whether a word, or a part of it between hyphens, is coarse in a draft that is written in `language`. */
export function isCoarse(word: string, language: Language | undefined): boolean {
  const key = wordKey(word).replace(/(?<=\p{L})[01345](?=\p{L})/gu, (digit) => LOOK_ALIKES[digit] ?? digit);
  return [key, ...key.split(/[-_.']/)].some((part) => isCoarseKey(part, language));
}

function isCoarseKey(key: string, language: Language | undefined): boolean {
  lists ??= LANGUAGES.map(coarseWordsOf);
  const own = lists.find(({ code }) => code === language?.code);
  if (own && formsOf(key).some((form) => own.harmless.has(form))) return false;
  const holding = lists.filter((list) => holds(list, key));
  // English oaths are understood everywhere.
  if (holding.some((list) => list === own || list.code === "en")) return true;
  return holding.length > 0 && (language?.lexicon.shareOf(key) ?? 0) < ORDINARY_SHARE;
}

function holds({ whole, starred, harmless }: CoarseWords, key: string): boolean {
  const forms = formsOf(key);
  if (forms.some((form) => harmless.has(form))) return false;
  return forms.some((form) => whole.has(form)) || starred.some((entry) => fitsStarred(key, entry));
}

/** The word, and its singular if it may be a plural. */
function formsOf(key: string): string[] {
  return key.endsWith("s") ? [key, key.slice(0, -1)] : [key];
}

function fitsStarred(key: string, entry: string): boolean {
  const letters = entry.replaceAll("*", "");
  if (!entry.startsWith("*")) return key.startsWith(letters);
  return entry.endsWith("*") ? key.includes(letters) : key.endsWith(letters);
}
