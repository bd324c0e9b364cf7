// The word guess: what comes next, by the counts of words in the draft, the thread, the history and English.
import type { Lexicon } from "../../language/lexicon";
import { MAX_LINE_LENGTH } from "../../text/text";
import { ANY_WORDS, contextOf, corpus, type Corpus, type Follower } from "./corpus";
import type { Candidate, Guesser } from "../guess";
import { englishness } from "../../language/detection";
import { mixtureFor, type Mixture } from "./mixture";
import type { Thread } from "../thread";
import { begunWord, isWord, wordKey } from "../../language/words";

// The numbers in this file were tuned on the benchmark. None is delicate.
const THRESHOLD = 0.48;
const DRAFT_LENGTH_READ = 3000;
const CANDIDATES = 12;

/**
 * How far each body of text is trusted. `doubt` is the weight that is held back, for each different word that followed
 * the last one, two and three words. `part` is what its single words get of the rest, once it is well over `size`.
 */
const TRUST = {
  draft: { doubt: [28, 22, 11], part: 0.05, size: 0 },
  thread: { doubt: [14, 11, 6], part: 0.3, size: 60 },
  history: { doubt: [25, 12, 6], part: 0.2, size: 300 },
  phrases: { doubt: [8, 5, 2], part: 0.03, size: 0 },
};
/** After a word much rarer in English than this, so little of the doubt is left. */
const TELLING = { share: 0.00003, doubt: 0.25 };
/** A word of the thread's or the user's that is much rarer in English than this is so much likelier wherever it fits. */
const ON_TOPIC = { share: 0.001, times: 3 };
const PAIRS_PART = 0.88;
/** Words that no list has are this part of all, and each typed letter fits one in ten of them. */
const UNKNOWN_PART = 0.02;
const LETTER_FITS = 0.1;
/** After a finished word, the text may also end. */
const GOES_ON = 0.95;

export interface Counts {
  thread: Thread;
  history: Corpus;
  english: Lexicon;
}

export interface WordGuesser extends Guesser {
  /** The probability that the draft is in English. */
  inEnglish: number;
}

interface Body {
  words: Corpus;
  trust: (typeof TRUST)["thread"];
}

const phrasesOf = new WeakMap<Lexicon, Corpus>();

function phrases(english: Lexicon): Corpus {
  let words = phrasesOf.get(english);
  if (words) return words;
  phrasesOf.set(english, (words = corpus()));
  for (const line of english.phrases.split("\n")) words.add(line.replace(/^\d+ /, ""), parseInt(line), "question");
  return words;
}

export function wordGuesser(draft: string, { thread, history, english }: Counts): WordGuesser {
  const read = draft.slice(-DRAFT_LENGTH_READ);
  const finished = read.slice(0, read.length - (begunWord(read.slice(-MAX_LINE_LENGTH))?.length ?? 0));
  const own = corpus();
  own.add(`${finished} ${ANY_WORDS}`, 1, "question");
  const inEnglish = englishness(finished, thread.passages, english);
  const given: Body[] = [
    { words: own, trust: TRUST.draft },
    { words: thread.words, trust: TRUST.thread },
    { words: history, trust: TRUST.history },
  ];
  const bodies = inEnglish > 0.5 ? [...given, { words: phrases(english), trust: TRUST.phrases }] : given;
  const spell = (key: string): string | undefined => thread.words.spell(key) ?? own.spell(key) ?? history.spell(key);
  const rarity = (key: string, bar: number): number => bar / (bar + english.shareOf(key));
  const favour = (key: string): number => (spell(key) ? 1 + (ON_TOPIC.times - 1) * rarity(key, ON_TOPIC.share) : 1);

  function predict(before: string, begun: string): Candidate[] {
    const [context, start] = [contextOf(before.slice(-MAX_LINE_LENGTH)), wordKey(begun)];
    const mixture = mixtureFor(start);

    // What followed the same words before: the longest match first.
    const followers = bodies.map(({ words }) => words.after(context));
    for (let length = context.length; length > 0; length--) {
      // "Fushimi" once before "Inari" says much, and "of" once before "lava" says little.
      const telling = Math.max(...context.slice(-length).map((key) => (isWord(key) ? rarity(key, TELLING.share) : 0)));
      const scale = TELLING.doubt ** telling;
      bodies.forEach(({ trust }, index) => {
        addFollowers(mixture, followers[index]?.[length - 1] ?? new Map(), scale * (trust.doubt[length - 1] ?? 1));
      });
    }
    mixture.add(PAIRS_PART * inEnglish, (give) => english.eachAfter(context.at(-1) ?? "", give));

    // With no letter typed, no word is likely by its count alone.
    if (start) {
      for (const { words, trust } of bodies) {
        const part = (trust.part * words.size()) / (words.size() + trust.size);
        mixture.addPart(part, (give) => words.eachBeginning(start, give));
      }
      mixture.addPart(inEnglish * (1 - UNKNOWN_PART), (give) => english.eachBeginning(start, give));
    }

    const found = mixture.finish(LETTER_FITS ** start.length, favour);
    const goesOn = start || /\s$/.test(before) ? 1 : GOES_ON;
    return found.slice(0, CANDIDATES).map(({ key, spelling, probability }) => ({
      word: spelling ?? spell(key) ?? english.spell(key),
      probability: goesOn * probability,
      isWhole: true,
    }));
  }

  return {
    inEnglish,
    threshold: THRESHOLD,
    predict: (before, begun) => Promise.resolve(predict(before, begun)),
    spell,
  };
}

/** Witten and Bell's smoothing: the more different words have followed, the likelier it is that another will. */
function addFollowers(mixture: Mixture, followers: ReadonlyMap<string, Follower>, doubt: number): void {
  let all = doubt * followers.size;
  for (const { weight } of followers.values()) all += weight;
  mixture.add(1, (give) => {
    for (const [key, { weight, spelling }] of followers) if (key !== ANY_WORDS) give(key, weight / all, spelling);
  });
}
