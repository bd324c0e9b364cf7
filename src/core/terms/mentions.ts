// Finds what may be a term in one sentence: names, identifiers, rare words, and the compounds of scripts without spaces.
import { keystrokesFor } from "../guess/costs";
import { isWord } from "../language/words";
import { UNSPACED } from "../text/text";
import { RARE_SHARE, type Vocabulary } from "./vocabulary";

const MAX_NAME_WORDS = 4;
// Terms of fewer keystrokes are as quickly typed as chosen.
const MIN_KEYS = 4;
// A short word must be rarer than a long one.
const SHORT_WORD_KEYS = 5;
const VERY_RARE_SHARE = 1 / 1_000_000;
const ORDINARY_SHARE = 1 / 20_000;
const STOP_WORD_SHARE = 1 / 2000;
// A capitalised word that is not a contraction such as "Don't".
const NAME_WORD = /^\p{Lu}(?!.*['’](?:\p{Ll}|$))/u;
const NAME_PARTICLE = /^(?:of|de|del|della|da|do|di|du|van|von|bin|ibn|al)$/;
// A word with a digit, an underscore, a dot or a capital after its first letter, such as "SGLT2", "Node.js" or "useEffect".
const IDENTIFIER = /^\p{L}[^-]*[\d_]|\p{L}{2}\.\p{L}{2}|[\p{L}\d]\p{Lu}|\p{Lu}-\d/u;
// Hiragana, and these characters of Chinese, write grammar and not terms.
const GRAMMAR = /\p{sc=Hiragana}|^[的了是在和与與及或也都就不有为為被把对對从從这這那其之而并並将將]|^[中里内]$/u;

/** One occurrence of a candidate term in a sentence. */
export interface Mention {
  text: string;
  /** The logarithm of how much rarer it is than an ordinary word. */
  rarity: number;
  /** It is a term only if the answer repeats or emphasises it. */
  needsEvidence?: boolean;
  isName?: boolean;
}

export function mentionsIn(tokens: readonly string[], vocabulary: Vocabulary): Mention[] {
  const names = namesIn(tokens, vocabulary);
  const inNames = new Set(names.flat());
  const words = tokens.filter((token) => !inNames.has(token) && isTermByItself(token, vocabulary));
  return [
    ...names.map((name) => ({ ...mentionOf(name, " ", vocabulary), isName: true })),
    ...words.map((word) => mentionOf([word], "", vocabulary)),
    ...compoundsIn(tokens, vocabulary),
  ];
}

function mentionOf(words: readonly string[], gap: string, { shareOf }: Vocabulary): Mention {
  // Each further word makes a phrase a little rarer than its rarest.
  const rarest = Math.log(ORDINARY_SHARE / Math.min(...words.map(shareOf)));
  return { text: words.join(gap), rarity: Math.max(0, rarest) + words.length };
}

function isTermByItself(token: string, { shareOf }: Vocabulary): boolean {
  if (!isWord(token) || UNSPACED.test(token) || keystrokesFor(token) < MIN_KEYS) return false;
  if (IDENTIFIER.test(token)) return shareOf(token) < STOP_WORD_SHARE;
  const maxShare = keystrokesFor(token) > SHORT_WORD_KEYS ? RARE_SHARE : VERY_RARE_SHARE;
  return /^\p{L}[^'’]*$/u.test(token) && shareOf(token) < maxShare;
}

/** The runs of words with capitals, with any particle such as "of" or "van" inside them. */
function namesIn(tokens: readonly string[], vocabulary: Vocabulary): string[][] {
  const hasCapital = (index: number): boolean => NAME_WORD.test(tokens[index] ?? "");
  // German gives every noun a capital, so "von" mostly joins two plain nouns.
  const hasParticles = vocabulary.language?.code !== "de";
  const isInName = (index: number): boolean =>
    hasCapital(index) ||
    (hasParticles && NAME_PARTICLE.test(tokens[index] ?? "") && hasCapital(index - 1) && hasCapital(index + 1));
  return runsOf(tokens, isInName)
    .map(({ start, words }) => (beginsClause(tokens, start) ? nameAtStart(words, vocabulary) : words))
    .filter((words) => words.length <= MAX_NAME_WORDS && keystrokesFor(words.join("")) >= MIN_KEYS)
    .filter((words) => words.some((word) => vocabulary.shareOf(word) < STOP_WORD_SHARE));
}

/** Whether any word would have a capital at this place: after a bullet, a number or a colon, or first of all. */
function beginsClause(tokens: readonly string[], index: number): boolean {
  return tokens[index - 1] === ":" || !tokens.slice(0, index).some((token) => /\p{L}/u.test(token));
}

/** The name in a capitalised run that begins a clause. Its first capital is no evidence, and it may be a heading. */
function nameAtStart(words: string[], { shareOf, isListedAs }: Vocabulary): string[] {
  const [first = "", ...others] = words;
  const isName = (word: string): boolean => isListedAs(word) || shareOf(word) < RARE_SHARE;
  const [second] = others;
  if (second === undefined) return isListedAs(first) && shareOf(first) < ORDINARY_SHARE ? words : [];
  if (isName(first) && !isListedAs(first.toLowerCase())) return words;
  const isAfterArticle = shareOf(first) > STOP_WORD_SHARE && others.length > 1;
  return isName(second) || isAfterArticle ? others : [];
}

/** The segmenter cuts a term of Chinese or Japanese into its parts, so neighbours are joined again. */
function compoundsIn(tokens: readonly string[], vocabulary: Vocabulary): Mention[] {
  const isContentWord = (index: number): boolean => {
    const token = tokens[index] ?? "";
    return UNSPACED.test(token) && isWord(token) && !GRAMMAR.test(token);
  };
  const isJapanese = tokens.some((token) => /\p{sc=Hiragana}/u.test(token));
  const mentions = runsOf(tokens, isContentWord).flatMap(({ words }) => {
    // In Japanese, hiragana stands between two terms. In Chinese and Thai a run may be a whole clause.
    if (isJapanese && words.length <= MAX_NAME_WORDS) return mentionOf(words, "", vocabulary);
    const ngrams = ngramsOf(words).map((ngram) => ({
      ...mentionOf(ngram, "", vocabulary),
      // Most ordinary words have two characters.
      needsEvidence: ngram.length > 1 || ngram.join("").length <= 2,
    }));
    // The segmenter cuts a word that it does not know into single characters.
    const unknown = runsOf(words, (index) => words[index]?.length === 1).filter((run) => run.words.length > 2);
    return [...ngrams, ...unknown.map((run) => mentionOf(run.words, "", vocabulary))];
  });
  return mentions.filter(({ text }) => text.length > 1);
}

function ngramsOf(words: readonly string[]): string[][] {
  return words.flatMap((_, start) => {
    const longest = words.slice(start, start + MAX_NAME_WORDS);
    return longest.map((_word, last) => longest.slice(0, last + 1));
  });
}

/** The maximal runs of tokens whose indexes all pass `isInRun`. */
function runsOf(tokens: readonly string[], isInRun: (index: number) => boolean): { start: number; words: string[] }[] {
  const runs: { start: number; words: string[] }[] = [];
  for (const [index, token] of tokens.entries()) {
    if (!isInRun(index)) continue;
    if (isInRun(index - 1)) runs.at(-1)?.words.push(token);
    else runs.push({ start: index, words: [token] });
  }
  return runs;
}
