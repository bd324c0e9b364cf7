// Finds the terms of an answer, which are what its reader would have to spell: rare words, names and identifiers. It is
// keyword extraction in the manner of TF-IDF, with the word lists as the corpus, and a bonus for emphasis.
import { withoutSecrets } from "../guard/redact";
import type { Language } from "../language/language";
import { isProfane } from "../language/profanity";
import { isWord, tokenize, wordKey } from "../language/words";
import { sentenceStarts } from "../text/text";
import { mentionsIn, type Mention } from "./mentions";
import { vocabularyFor } from "./vocabulary";

const EMPHASIS_BONUS = 1.5;
// The guard lets a bare name such as "booking.com" pass, but it is a link to its reader.
const DOMAIN = /^www\.|\.(?:com|org|net|edu|gov|info|app|dev|xyz|(?!js|ts|py|rs|rb|cs|md)[a-z]{2})$/;
// The guard detects a password or an account number only by its label. Digits like these suggest one, not an identifier.
const SECRET_SHAPE = /\d{6}|\d\p{Ll}+\d/u;

export interface Answer {
  text: string;
  /** Its parts that are in bold, in italics or in code. */
  emphasised?: readonly string[];
}

export interface Term {
  text: string;
  score: number;
  /** Its first capital is its own, and not just that of a sentence's start. */
  isName: boolean;
}

type Counted = Mention & { count: number };

/** An answer's terms, the best first. `languages` are those that the answer may be in. */
export function termsOf({ text, emphasised = [] }: Answer, languages: readonly Language[]): Term[] {
  const [safe = ""] = withoutSecrets([text]);
  const sentences = sentenceStarts(safe).map((start, index, starts) => tokenize(safe.slice(start, starts[index + 1])));
  const vocabulary = vocabularyFor(sentences.flat().filter(isWord), languages);
  const mentions = sentences.flatMap((tokens) => mentionsIn(tokens, vocabulary));
  const emphasisedKeys = new Set(emphasised.flatMap(tokenize).map(wordKey));
  const isEmphasised = (term: string): boolean => tokenize(term).every((word) => emphasisedKeys.has(wordKey(word)));
  const isUnfit = (word: string): boolean =>
    DOMAIN.test(word) || SECRET_SHAPE.test(word) || isProfane(word, vocabulary.language);

  const candidates = counted(mentions)
    .filter((mention) => !mention.needsEvidence || mention.count > 1 || isEmphasised(mention.text))
    .filter((mention) => !tokenize(mention.text).some(isUnfit));
  const terms = withoutFragments(candidates).map(({ text: term, rarity, count, isName = false }) => ({
    text: term,
    isName,
    score: rarity * (1 + Math.log(count)) * (isEmphasised(term) ? EMPHASIS_BONUS : 1),
  }));
  return terms.sort((a, b) => b.score - a.score);
}

/** In a script without spaces, a candidate that occurs only inside a longer term is dropped. */
function withoutFragments(candidates: readonly Counted[]): Counted[] {
  const compounds = candidates.filter(({ needsEvidence }) => needsEvidence);
  const isFragment = ({ text, count }: Counted): boolean =>
    compounds.some((compound) => compound.count >= count && compound.text !== text && compound.text.includes(text));
  return candidates.filter((candidate) => !isFragment(candidate));
}

/** Any word has a capital at the start of a sentence or in a heading, so a spelling in small letters is preferred. */
function counted(mentions: readonly Mention[]): Counted[] {
  const byKey = new Map<string, Counted>();
  for (const mention of mentions) {
    const earlier = byKey.get(wordKey(mention.text));
    const bestSpelt = earlier && mention.text !== mention.text.toLowerCase() ? earlier : mention;
    const isName = earlier?.isName === true || mention.isName;
    byKey.set(wordKey(mention.text), { ...bestSpelt, isName, count: (earlier?.count ?? 0) + 1 });
  }
  return [...byKey.values()];
}
