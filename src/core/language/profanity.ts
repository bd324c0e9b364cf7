// Decides which words are too profane to offer. An entry matches a whole word or, with a star, the forms of a stem. So
// "Dickinson" and "retardant" are allowed.
import type { Language } from "./language";
import { LANGUAGES, type LanguageDescription } from "./languages";
import { wordKey } from "./words";

// A word with this share of the draft's language is an ordinary word there, whatever it means in another.
const ORDINARY_SHARE = 0.000001;
const LOOK_ALIKES: Record<string, string> = { 0: "o", 1: "i", 3: "e", 4: "a", 5: "s" };
const ARABIC_VOWEL_MARKS = /[\u064b-\u0652\u0640]/g;
// "And", "the" and some prepositions are written as one with the next word.
const ARABIC_PREFIX = /^(?:[وف]?(?:[بك]?ال|لل)|و)(?=...)/;

interface ProfaneWords {
  code: string;
  whole: Set<string>;
  starred: string[];
  harmless: Set<string>;
}

let lists: ProfaneWords[] | undefined;

function profanityLists(): ProfaneWords[] {
  lists ??= LANGUAGES.map(profaneWordsOf);
  return lists;
}

function profaneWordsOf({ code, naughtyWords = [], profane, harmless }: LanguageDescription): ProfaneWords {
  const entries = [...naughtyWords, ...profane.trim().split(/\s+/)].map(wordKey);
  return {
    code,
    whole: new Set(entries),
    starred: entries.filter((entry) => entry.includes("*")),
    harmless: new Set(harmless.trim().split(/\s+/)),
  };
}

/** Whether a word, or a part of it between hyphens, is profane in a draft that is written in `language`. */
export function isProfane(word: string, language: Language | undefined): boolean {
  const key = wordKey(word).replace(/(?<=\p{L})[01345](?=\p{L})/gu, (digit) => LOOK_ALIKES[digit] ?? digit);
  const own = profanityLists().find(({ code }) => code === language?.code);
  const isHarmless = (part: string): boolean => formsOf(part).some((form) => own?.harmless.has(form));
  if (isHarmless(key)) return false;
  return [key, ...key.split(/[-_.']/)].some((part) => !isHarmless(part) && isListedAsProfane(part, language));
}

function isListedAsProfane(key: string, language: Language | undefined): boolean {
  const holding = profanityLists().filter((list) => holds(list, key));
  // English profanity is understood everywhere.
  if (holding.some(({ code }) => code === language?.code || code === "en")) return true;
  return holding.length > 0 && (language?.lexicon.shareOf(key) ?? 0) < ORDINARY_SHARE;
}

function holds({ whole, starred, harmless }: ProfaneWords, key: string): boolean {
  const forms = formsOf(key);
  if (forms.some((form) => harmless.has(form))) return false;
  return forms.some((form) => whole.has(form) || starred.some((entry) => fitsStarred(form, entry)));
}

/** The word, and what it may be a form of. */
function formsOf(key: string): string[] {
  const singular = key.replace(/(?<!s)s$/, "");
  const bareArabic = key.replace(ARABIC_VOWEL_MARKS, "");
  return [...new Set([key, singular, bareArabic, bareArabic.replace(ARABIC_PREFIX, "")])];
}

function fitsStarred(key: string, entry: string): boolean {
  const letters = entry.replaceAll("*", "");
  if (!entry.startsWith("*")) return key.startsWith(letters);
  return entry.endsWith("*") ? key.includes(letters) : key.endsWith(letters);
}
