// The word guess: a 4-gram model with interpolated Witten-Bell smoothing. It counts the draft, the thread, the history,
// the remembered terms and the languages' phrases, from the longest context to the shortest. It then backs off to the
// lists' word pairs, and last to single words. Each language counts by its weight.
import type { LanguageWeights } from "../../language/detection";
import type { Markers } from "../../language/in-play";
import type { Lexicon } from "../../language/lexicon";
import { isBetweenWords, isWord, withoutBegunWord, wordKey } from "../../language/words";
import { RARE_SHARE } from "../../terms/vocabulary";
import { MAX_LINE_LENGTH, UNSPACED } from "../../text/text";
import { beginsWithCapital, hasDeliberateCapital, unshouted } from "../casing";
import type { Candidate, Guesser, Slot } from "../guess";
import type { Thread } from "../thread";
import { ANY_WORDS, contextOf, corpus, type Corpus, type Follower } from "./corpus";
import { foreignWordTest } from "./foreign-words";
import { mixtureFor, weightedSum, without, type Distribution, type Mixture } from "./mixture";
import { meantWord } from "./own-typos";
import {
  LOWERCASE_PENALTY,
  ON_TOPIC,
  RARE_CONTEXT,
  TEXT_GOES_ON,
  tuningFor,
  UNLISTED_LANGUAGE,
  UNLISTED_WORDS,
  USUAL_WORD_LENGTH,
  WORD_PAIRS_WEIGHT,
  type Smoothing,
} from "./tuning";

const DRAFT_LENGTH_READ = 3000;
const MAX_CANDIDATES = 12;

/** What the word guess learns from, beside the draft. */
export interface Counts {
  thread: Thread;
  history: Corpus;
  /** The remembered terms of earlier answers. */
  terms: Corpus;
  weights: LanguageWeights;
  markers: Markers;
}

export interface WordGuesser extends Guesser {
  /** Whether a list has the word, or the user has written or read it. */
  isKnown: (key: string) => boolean;
  isRare: (key: string) => boolean;
  /** Whether a word is rare, and stands in the thread or among the remembered terms. */
  isTerm: (key: string) => boolean;
}

/** One component of the n-gram model, with its own smoothing. The phrases have a corpus per language, and the rest have one. */
interface Layer {
  corpora: { words: Corpus; weight: number }[];
  smoothing: Smoothing;
}

/** `caution` is added to the probability that a guess needs in order to show. */
export function wordGuesser(draft: string, counts: Counts, caution = 0): WordGuesser {
  const { thread, history, terms, weights, markers } = counts;
  const { listed } = weights;
  const language = weights.leading?.language;
  const tuning = tuningFor(language);
  const own = corpus();
  // The placeholder keeps the draft's last word from being counted as the end of a sentence.
  own.add(`${withoutBegunWord(draft.slice(-DRAFT_LENGTH_READ))} ${ANY_WORDS}`, 1, "question");
  const phrases = listed.map(({ language: { lexicon }, weight }) => ({ words: phrasesOf(lexicon), weight }));
  const layers: Layer[] = [
    { corpora: [{ words: own, weight: 1 }], smoothing: tuning.draft },
    { corpora: [{ words: thread.words, weight: 1 }], smoothing: tuning.thread },
    { corpora: [{ words: history, weight: 1 }], smoothing: tuning.history },
    { corpora: [{ words: terms, weight: 1 }], smoothing: tuning.terms },
    { corpora: phrases, smoothing: tuning.phrases },
  ];
  /** All that the user has written or read. Where two spell a word differently, the earlier one counts. */
  const seen = [thread.words, own, history, terms];
  const isForeign = foreignWordTest(seen, weights, markers);

  function predict({ before, begun }: Slot): Candidate[] {
    const start = wordKey(begun);
    const context = contextOf(before.slice(-MAX_LINE_LENGTH));
    const mixture = mixtureFor(start);
    addNgrams(mixture, context);
    const previous = context.at(-1) ?? "";
    const pairs = fromLists((lexicon) => (give) => lexicon.eachAfter(previous, give));
    mixture.addDiscounted(WORD_PAIRS_WEIGHT, pairs);
    // With no letter typed, no word is likely by its count alone.
    if (start) addUnigrams(mixture, start);

    const isNameDue = isWord(previous) && hasDeliberateCapital(before, begun, language);
    const boost = (key: string): number => topicBoost(key) * lengthBoost(key) * (isNameDue ? nameBoost(key) : 1);
    const likely = without(isForeign, mixture.normalise(unlistedShare(start), boost).slice(0, MAX_CANDIDATES));
    const isWordDue = start !== "" || isBetweenWords(before);
    return likely.map(({ key, spelling, probability }) => ({
      word: spellInContext(key, spelling),
      probability: isWordDue ? probability : TEXT_GOES_ON * probability,
      isWhole: true,
    }));
  }

  /** Adds what followed the same words before, the longest context first. */
  function addNgrams(mixture: Mixture, context: readonly string[]): void {
    const counted = layers.map(({ corpora, smoothing }) => ({
      smoothing,
      found: corpora.map(({ words, weight }) => ({ weight, followers: words.after(context) })),
    }));
    for (let length = context.length; length > 0; length--) {
      const rarities = context.slice(-length).map((key) => (isWord(key) ? rarity(key, RARE_CONTEXT.share) : 0));
      // This runs from 1, where all of the context is common, down to the whole factor, where a word of it is rare.
      const factor = RARE_CONTEXT.backoffFactor ** Math.max(...rarities);
      for (const { smoothing, found } of counted) {
        const backoffWeight = factor * (smoothing.backoffWeights[length - 1] ?? 1);
        const smoothed = weightedSum(found, ({ followers }) =>
          wittenBell(followers[length - 1] ?? new Map(), backoffWeight),
        );
        mixture.addDiscounted(1, smoothed);
      }
    }
  }

  function addUnigrams(mixture: Mixture, start: string): void {
    for (const { corpora, smoothing } of layers) {
      const size = corpora.reduce((sum, { words, weight }) => sum + weight * words.size(), 0);
      if (size === 0) continue;
      const unigrams = weightedSum(corpora, (each) => (give) => each.words.eachBeginning(start, give));
      mixture.addWhole((smoothing.unigramWeight * size) / (size + smoothing.halfTrustedSize), unigrams);
    }
    mixture.addLast(fromLists((lexicon) => (give) => lexicon.eachBeginning(start, give)));
  }

  function fromLists(distributionIn: (lexicon: Lexicon) => Distribution): Distribution {
    return weightedSum(listed, (each) => distributionIn(each.language.lexicon));
  }

  /** The share of all text that belongs to words which begin with `start` and which the mixture has not been given. */
  function unlistedShare(start: string): number {
    // With no letter typed, the word lists' unigrams have not been added either.
    if (!start) return 1;
    const fit = UNSPACED.test(start) ? UNLISTED_LANGUAGE.characterFit : UNLISTED_LANGUAGE.letterFit;
    let share = weights.unlisted * fit ** start.length;
    for (const each of listed) {
      const otherWords = UNLISTED_WORDS.share * UNLISTED_WORDS.letterFit ** start.length;
      const { lexicon } = each.language;
      // The forms that a list lacks begin as its own words do, so they are spread evenly over those.
      const otherForms = (tuningFor(each.language).unlistedForms * lexicon.countBeginning(start)) / lexicon.size;
      share += each.weight * (otherWords + otherForms);
    }
    return share;
  }

  /** Near 1 for a word that is much rarer than `share` in the draft's languages, and near 0 for a much commoner one. */
  function rarity(key: string, share: number): number {
    const ownShare = listed.reduce((sum, each) => sum + each.weight * each.language.lexicon.shareOf(key), 0);
    return share / (share + ownShare);
  }

  function topicBoost(key: string): number {
    const isGiven = seen.some((words) => words.uses(key) > 0);
    return isGiven ? 1 + (ON_TOPIC.boost - 1) * rarity(key, ON_TOPIC.share) : 1;
  }

  function lengthBoost(key: string): number {
    return tuning.lengthPenalty ** (key.length - USUAL_WORD_LENGTH);
  }

  /** Penalises a lowercase word after a typed capital. Most lists do not record case, and their words are not penalised. */
  function nameBoost(key: string): number {
    const spelling = spell(key) ?? language?.lexicon.spell(key);
    return spelling === undefined || beginsWithCapital(spelling) ? 1 : LOWERCASE_PENALTY;
  }

  function spell(key: string): string | undefined {
    const inList = language?.lexicon.spell(key);
    const given = seen.map((words) => words.spell(key, inList)).find(Boolean);
    return given && unshouted(given, language);
  }

  /** A word's spelling: as it followed this context, or else as the user has met it, or else as it is listed. */
  function spellInContext(key: string, inContext: string | undefined): string {
    if (inContext) return unshouted(inContext, language);
    return spell(key) ?? language?.lexicon.spell(key) ?? key;
  }

  function meantBy(key: string): string | undefined {
    const lexicons = listed.map((each) => each.language.lexicon);
    const meant = meantWord(key, seen, lexicons);
    return meant && spellInContext(meant, undefined);
  }

  function isKnown(key: string): boolean {
    return listed.some((each) => each.language.lexicon.has(key)) || seen.some((words) => words.uses(key) > 0);
  }

  function isRare(key: string): boolean {
    return listed.every((each) => each.language.lexicon.shareOf(key) < RARE_SHARE);
  }

  function isTerm(key: string): boolean {
    return isRare(key) && thread.words.uses(key) + terms.uses(key) > 0;
  }

  const threshold = tuning.threshold + caution;
  return {
    predict: (slot) => Promise.resolve(predict(slot)),
    threshold,
    spell,
    meantBy,
    isKnown,
    isRare,
    isTerm,
    language,
  };
}

/** Witten-Bell smoothing: the more different words have followed a context, the likelier it is that a new one will. */
function wittenBell(followers: ReadonlyMap<string, Follower>, backoffWeight: number): Distribution {
  let total = backoffWeight * followers.size;
  for (const { weight } of followers.values()) total += weight;
  return (give) => {
    for (const [key, { weight, spelling }] of followers) {
      if (key !== ANY_WORDS) give(key, weight / total, spelling);
    }
  };
}

const countedPhrases = new WeakMap<Lexicon, Corpus>();

function phrasesOf(lexicon: Lexicon): Corpus {
  const known = countedPhrases.get(lexicon);
  if (known) return known;
  const words = corpus();
  for (const { text, weight } of lexicon.phrases) words.add(text, weight, "question");
  countedPhrases.set(lexicon, words);
  return words;
}
