// The word guess: a 4-gram model with interpolated Witten-Bell smoothing. It counts the draft, the thread, the history
// and the language's phrases, from the longest context to the shortest. It then backs off to the language's word pairs,
// and last to single words.
import { weighLanguages } from "../../language/detection";
import type { Language } from "../../language/language";
import { begunWord, isWord, wordKey } from "../../language/words";
import { MAX_LINE_LENGTH } from "../../text/text";
import type { Candidate, Guesser, Slot } from "../guess";
import type { Thread } from "../thread";
import { ANY_WORDS, contextOf, corpus, type Corpus, type Follower } from "./corpus";
import { mixtureFor, type Mixture } from "./mixture";

// The numbers in this file were tuned on the benchmark. None is delicate.
const THRESHOLD = 0.48;
const DRAFT_LENGTH_READ = 3000;
const MAX_CANDIDATES = 12;

/** How far one corpus is trusted. */
interface Smoothing {
  /** For contexts of one, two and three words: the weight that is held back for each different word that followed. */
  backoffWeights: readonly number[];
  /** The share of what is left after all contexts that goes to its single words. */
  unigramWeight: number;
  /** A corpus of this size gets half of `unigramWeight`, and a smaller one less. */
  halfTrustedSize: number;
}

const DRAFT: Smoothing = { backoffWeights: [28, 22, 11], unigramWeight: 0.05, halfTrustedSize: 0 };
const THREAD: Smoothing = { backoffWeights: [14, 11, 6], unigramWeight: 0.3, halfTrustedSize: 60 };
const HISTORY: Smoothing = { backoffWeights: [25, 12, 6], unigramWeight: 0.2, halfTrustedSize: 300 };
const PHRASES: Smoothing = { backoffWeights: [8, 5, 2], unigramWeight: 0.03, halfTrustedSize: 0 };

// "Fushimi" once before "Inari" says much, and "of" once before "lava" says little. So a context with a word that is
// much rarer than this in its language has its backoff weight multiplied by this factor.
const RARE_CONTEXT = { share: 0.00003, backoffFactor: 0.25 };
// A word of the thread's or the user's that is much rarer than this in its language is on topic. Wherever it fits, it
// is so many times likelier than its counts say.
const ON_TOPIC = { share: 0.001, boost: 3 };
const WORD_PAIRS_WEIGHT = 0.88;
// Words that no list has are this share of all, and each typed letter fits this share of them.
const UNKNOWN_WORDS = { share: 0.02, letterFit: 0.1 };
// After a finished word the text may also end. This is the probability that it does not.
const TEXT_GOES_ON = 0.95;

/** What the word guess learns from, beside the draft. */
export interface Counts {
  thread: Thread;
  history: Corpus;
  languages: readonly Language[];
}

export interface WordGuesser extends Guesser {
  /** The language that the draft is probably in, if it is one with a list. */
  language: Language | undefined;
}

interface Smoothed {
  words: Corpus;
  smoothing: Smoothing;
}

export function wordGuesser(draft: string, { thread, history, languages }: Counts): WordGuesser {
  const finished = finishedPart(draft);
  const own = corpus();
  own.add(`${finished} ${ANY_WORDS}`, 1, "question");
  const weighed = weighLanguages(finished, thread.passages, languages);
  const leading = weighed.find(({ weight }) => weight >= 0.5);
  const language = leading?.language;
  const corpora: Smoothed[] = [
    { words: own, smoothing: DRAFT },
    { words: thread.words, smoothing: THREAD },
    { words: history, smoothing: HISTORY },
  ];
  if (leading && leading.weight > 0.5) corpora.push({ words: phrasesOf(leading.language), smoothing: PHRASES });

  function spell(key: string): string | undefined {
    return thread.words.spell(key) ?? own.spell(key) ?? history.spell(key);
  }

  /** Near 1 for a word that is much rarer than `share`, and near 0 for one that is much commoner. */
  function rarity(key: string, share: number): number {
    const ownShare = Math.max(0, ...languages.map(({ lexicon }) => lexicon.shareOf(key)));
    return share / (share + ownShare);
  }

  function topicBoost(key: string): number {
    const isGiven = spell(key) !== undefined;
    return isGiven ? 1 + (ON_TOPIC.boost - 1) * rarity(key, ON_TOPIC.share) : 1;
  }

  /** Adds what followed the same words before, the longest context first. */
  function addNgrams(mixture: Mixture, context: readonly string[]): void {
    const followers = corpora.map(({ words }) => words.after(context));
    for (let length = context.length; length > 0; length--) {
      const rarities = context.slice(-length).map((key) => (isWord(key) ? rarity(key, RARE_CONTEXT.share) : 0));
      const factor = RARE_CONTEXT.backoffFactor ** Math.max(...rarities);
      for (const [index, { smoothing }] of corpora.entries()) {
        const backoffWeight = factor * (smoothing.backoffWeights[length - 1] ?? 1);
        addWittenBell(mixture, followers[index]?.[length - 1] ?? new Map(), backoffWeight);
      }
    }
    const previous = context.at(-1) ?? "";
    for (const { language, weight } of weighed) {
      mixture.addDiscounted(WORD_PAIRS_WEIGHT * weight, (give) => language.lexicon.eachAfter(previous, give));
    }
  }

  function addUnigrams(mixture: Mixture, start: string): void {
    for (const { words, smoothing } of corpora) {
      const weight = (smoothing.unigramWeight * words.size()) / (words.size() + smoothing.halfTrustedSize);
      mixture.addWhole(weight, (give) => words.eachBeginning(start, give));
    }
    for (const { language, weight } of weighed) {
      mixture.addWhole(weight * (1 - UNKNOWN_WORDS.share), (give) => language.lexicon.eachBeginning(start, give));
    }
  }

  function predict({ before, begun }: Slot): Candidate[] {
    const start = wordKey(begun);
    const mixture = mixtureFor(start);
    addNgrams(mixture, contextOf(before.slice(-MAX_LINE_LENGTH)));
    // With no letter typed, no word is likely by its count alone.
    if (start) addUnigrams(mixture, start);

    const likely = mixture.normalise(UNKNOWN_WORDS.letterFit ** start.length, topicBoost);
    const isWordDue = start !== "" || /\s$/.test(before);
    return likely.slice(0, MAX_CANDIDATES).map(({ key, spelling, probability }) => ({
      word: spelling ?? spell(key) ?? languages[0]?.lexicon.spell(key) ?? key,
      probability: isWordDue ? probability : TEXT_GOES_ON * probability,
      isWhole: true,
    }));
  }

  return { language, threshold: THRESHOLD, predict: (slot) => Promise.resolve(predict(slot)), spell };
}

/** The end of a draft, without the word that is being typed. */
function finishedPart(draft: string): string {
  const read = draft.slice(-DRAFT_LENGTH_READ);
  const begun = begunWord(read.slice(-MAX_LINE_LENGTH)) ?? "";
  return read.slice(0, read.length - begun.length);
}

/** Witten-Bell smoothing: the more different words have followed a context, the likelier it is that a new one will. */
function addWittenBell(mixture: Mixture, followers: ReadonlyMap<string, Follower>, backoffWeight: number): void {
  let total = backoffWeight * followers.size;
  for (const { weight } of followers.values()) total += weight;
  mixture.addDiscounted(1, (give) => {
    for (const [key, { weight, spelling }] of followers) {
      if (key !== ANY_WORDS) give(key, weight / total, spelling);
    }
  });
}

const countedPhrases = new WeakMap<Language, Corpus>();

function phrasesOf(language: Language): Corpus {
  const known = countedPhrases.get(language);
  if (known) return known;
  const words = corpus();
  for (const line of language.lexicon.phrases.split("\n")) {
    words.add(line.replace(/^\d+ /, ""), parseInt(line), "question");
  }
  countedPhrases.set(language, words);
  return words;
}
