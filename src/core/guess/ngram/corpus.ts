// Weighted n-gram counts of some texts. Tables of pairs and triples would take ten times the memory, so the texts are
// kept as one sequence of tokens. Each token links to the last one before it with the same word, and what follows a
// context is counted by walking those links when it is wanted.
import type { Visit } from "../../language/lexicon";
import { tokenize, wordKey } from "../../language/words";

/** Stands before each sentence of a question. No answer holds it, since questions begin in ways of their own. */
const QUESTION_START = "\n";
/** Stands before each sentence of an answer. */
const ANSWER_START = ".";
/** Stands for words that are not known. */
export const ANY_WORDS = "_";
const MAX_CONTEXT = 3;

// Only a word's latest uses are visited, so that "the" costs no more in a large history than in a small one.
const MAX_VISITS = 2000;
const SENTENCE_END = /^[.?!\n。？！؟।]$/;
const NOWHERE = -1;

interface Word {
  key: string;
  spelling: string;
  /** How well `spelling` shows the word's own capitals: see `spellingRank`. */
  rank: number;
  weight: number;
  /** Its last place in the sequence. */
  lastPlace: number;
}

export interface Follower {
  weight: number;
  spelling: string;
}

export interface Corpus {
  add(text: string, weight: number, kind: "question" | "answer"): void;
  /** The weight of all its words. */
  size(): number;
  spell(key: string): string | undefined;
  /** Visits each word that begins with `start`, with its share of the whole. */
  eachBeginning(start: string, visit: Visit): void;
  /** The words that followed the last word of `context`, then those that followed its last two, and so on. */
  after(context: readonly string[]): Map<string, Follower>[];
}

/** The keys of the last tokens of a question, as a corpus has them. They go back no further than the sentence's start. */
export function contextOf(text: string): string[] {
  const tokens = tokenize(text).slice(-MAX_CONTEXT);
  const keys = [QUESTION_START, ...tokens.map((token) => (SENTENCE_END.test(token) ? QUESTION_START : wordKey(token)))];
  return keys.slice(keys.lastIndexOf(QUESTION_START)).slice(-MAX_CONTEXT);
}

export function corpus(): Corpus {
  const words = new Map<string, Word>();
  const byInitial = new Map<string, Word[]>();
  // These four have an entry for each token. Columns take less memory than an object for each would.
  const sequence: Word[] = [];
  const spellings: string[] = [];
  const weights: number[] = [];
  const earlierPlaces: number[] = [];
  let size = 0;

  function wordFor(key: string): Word {
    const known = words.get(key);
    if (known) return known;
    const word = { key, spelling: key, rank: -1, weight: 0, lastPlace: NOWHERE };
    words.set(key, word);
    const sameInitial = byInitial.get(key.charAt(0)) ?? [];
    sameInitial.push(word);
    byInitial.set(key.charAt(0), sameInitial);
    return word;
  }

  function append(token: string, weight: number): void {
    const word = wordFor(wordKey(token));
    const rank = spellingRank(token, word.key, sequence.at(-1)?.key ?? QUESTION_START);
    if (rank > word.rank) Object.assign(word, { spelling: token, rank });
    earlierPlaces.push(word.lastPlace);
    word.lastPlace = sequence.length;
    sequence.push(word);
    // Equal spellings share one string.
    spellings.push(token === word.spelling ? word.spelling : token);
    weights.push(weight);
    word.weight += weight;
    size += weight;
  }

  /** Counts the token at `place` among the `followers`. */
  function countFollower(place: number, followers: Map<string, Follower>): void {
    const word = sequence[place];
    if (!word) return;
    const follower = followers.get(word.key) ?? { weight: 0, spelling: spellings[place] ?? word.spelling };
    follower.weight += weights[place] ?? 0;
    followers.set(word.key, follower);
  }

  return {
    add(text, weight, kind) {
      const boundary = kind === "question" ? QUESTION_START : ANSWER_START;
      for (const token of [boundary, ...tokenize(text), boundary]) {
        if (!SENTENCE_END.test(token)) append(token, weight);
        else if (sequence.at(-1)?.key !== boundary) append(boundary, weight);
      }
    },
    size: () => size,
    spell: (key) => words.get(key)?.spelling,
    eachBeginning(start, visit) {
      for (const { key, weight } of byInitial.get(start.charAt(0)) ?? []) {
        if (key.startsWith(start)) visit(key, weight / size);
      }
    },
    after(context) {
      const backwards = context.map((key) => words.get(key)).reverse();
      const byLength = backwards.map(() => new Map<string, Follower>());
      let place = backwards[0]?.lastPlace ?? NOWHERE;
      for (let visits = 0; place !== NOWHERE && visits < MAX_VISITS; visits++) {
        for (const [back, followers] of byLength.entries()) {
          if (!backwards[back] || sequence[place - back] !== backwards[back]) break;
          countFollower(place + 1, followers);
        }
        place = earlierPlaces[place] ?? NOWHERE;
      }
      return byLength;
    },
  };
}

/** Any word has a capital at the start of a sentence, and one that is ever written small is no name. */
function spellingRank(token: string, key: string, previous: string): number {
  if (token === key) return 2;
  return previous === QUESTION_START || previous === ANSWER_START ? 0 : 1;
}
