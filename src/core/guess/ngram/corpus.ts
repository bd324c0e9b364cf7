// Weighted n-gram counts of some texts. Tables of pairs and triples would take ten times the memory, so the texts are
// kept as one sequence of tokens. Each token links to the last one before it with the same word, and what follows a
// context is counted by walking those links when it is wanted.
import type { Visit } from "../../language/lexicon";
import { tokenize, wordKey } from "../../language/words";
import { fold } from "../../text/text";
import { isInCapitals } from "../casing";

/** Stands before each sentence of a question. No answer holds it, since questions begin in ways of their own. */
const QUESTION_START = "?";
/** Stands before each sentence of an answer. */
const ANSWER_START = ".";
/** Stands for words that are not known. */
export const ANY_WORDS = "_";
const MAX_CONTEXT = 3;

// Only a word's latest occurrences are visited, so that "the" costs no more in a large history than in a small one.
const MAX_VISITS = 2000;
const SENTENCES_RECALLED = 4;
const WORDS_AROUND = 10;
const SENTENCE_END = /^[.?!\n。？！؟।]$/;
// Many people leave these out, so they are no part of any context.
const OPENING_MARK = /[¿¡]/g;
const COMPOUND_END = /(?<=-)\p{L}{6,}$/u;
const NOWHERE = -1;

/** How reliably a spelling shows a word's own case. Any word is capitalised in a heading, or at the start of a sentence. */
const RANK = { anyWordsCapital: 0, ownCapital: 1, small: 2 };

/** What kind of text a word stands in. A heading is a part of an answer. */
type Setting = "question" | "answer" | "heading";

interface Word {
  key: string;
  spelling: string;
  rank: number;
  weight: number;
  uses: number;
  isInAnswer: boolean;
  plain: PlainWord;
}

/** The entry shared by words that differ only in accents. Many people leave those out, so contexts match without them. */
interface PlainWord {
  key: string;
  lastPlace: number;
}

export interface Follower {
  weight: number;
  /** Its spelling in that context, unless that was a heading. */
  spelling: string | undefined;
}

export interface Corpus {
  add(text: string, weight: number, kind: "question" | "answer"): void;
  /** The weight of all its words. */
  size(): number;
  /** A word's spelling in these texts. If they do not show its own case, the `listed` spelling is preferred. */
  spell(key: string, listed?: string): string | undefined;
  /** How many times a word occurs in the texts. Here and below, `key` is the word's `wordKey`. */
  uses(key: string): number;
  isInAnswer(key: string): boolean;
  /** Whether the word is capitalised in mid-sentence, and never written in lowercase. */
  isName(key: string): boolean;
  /** The normalised words around each of the word's latest occurrences, within their sentence. */
  sentencesWith(key: string): string[][];
  /** Visits each word that begins with `start`, or would without its accents, with its share of the whole. */
  eachBeginning(start: string, visit: Visit): void;
  /** The words that followed the last word of `context`, then those that followed its last two, and so on. */
  after(context: readonly string[]): Map<string, Follower>[];
}

/** The n-gram context at the end of a question: its last few tokens, normalised, back to the sentence's start at most. */
export function contextOf(text: string): string[] {
  const tokens = tokenize(text.replace(OPENING_MARK, "")).slice(-MAX_CONTEXT);
  const keys = [QUESTION_START, ...tokens.map((token) => (SENTENCE_END.test(token) ? QUESTION_START : wordKey(token)))];
  return keys.slice(keys.lastIndexOf(QUESTION_START)).slice(-MAX_CONTEXT);
}

export function corpus(): Corpus {
  const words = new Map<string, Word>();
  const plainWords = new Map<string, PlainWord>();
  const byInitial = new Map<string, Word[]>();
  // These parallel arrays have an entry for each token. They take less memory than an object per token would.
  const sequence: Word[] = [];
  const spellings: (string | undefined)[] = [];
  const weights: number[] = [];
  const earlierPlaces: number[] = [];
  let size = 0;

  function wordFor(key: string): Word {
    const known = words.get(key);
    if (known) return known;
    const plainKey = fold(key);
    const plain = plainWords.get(plainKey) ?? { key: plainKey, lastPlace: NOWHERE };
    plainWords.set(plainKey, plain);
    const word = { key, spelling: key, rank: -1, weight: 0, uses: 0, isInAnswer: false, plain };
    words.set(key, word);
    const sameInitial = byInitial.get(plain.key.charAt(0)) ?? [];
    sameInitial.push(word);
    byInitial.set(plain.key.charAt(0), sameInitial);
    return word;
  }

  function count(token: string, weight: number, setting: Setting): Word {
    const word = wordFor(wordKey(token));
    word.weight += weight;
    word.uses++;
    word.isInAnswer ||= setting !== "question";
    return word;
  }

  function append(token: string, weight: number, setting: Setting): void {
    const word = count(token, weight, setting);
    const isInHeading = setting === "heading";
    const previous = sequence.at(-1)?.key;
    const rank = spellingRank(token, isInHeading || previous === QUESTION_START || previous === ANSWER_START);
    if (rank > word.rank) Object.assign(word, { spelling: token, rank });
    earlierPlaces.push(word.plain.lastPlace);
    word.plain.lastPlace = sequence.length;
    sequence.push(word);
    // Equal spellings share one string.
    const spelling = token === word.spelling ? word.spelling : token;
    spellings.push(isInHeading ? undefined : spelling);
    weights.push(weight);
    size += weight;
    // The last part of a compound, such as "Kfz-Versicherung", is a word too.
    const lastPart = token.includes("-") ? COMPOUND_END.exec(token)?.[0] : undefined;
    if (lastPart) count(lastPart, weight, setting);
  }

  /** Counts the token at `place` among the `followers`. */
  function countFollower(place: number, followers: Map<string, Follower>): void {
    const word = sequence[place];
    if (!word) return;
    const follower = followers.get(word.key) ?? { weight: 0, spelling: spellings[place] };
    follower.weight += weights[place] ?? 0;
    followers.set(word.key, follower);
  }

  function sentenceAt(place: number): string[] {
    const wordKeysIn = (start: number, end: number): string[] => sequence.slice(start, end).map(({ key }) => key);
    const isBoundary = (key: string): boolean => key === QUESTION_START || key === ANSWER_START;
    const before = wordKeysIn(Math.max(0, place - WORDS_AROUND), place);
    const after = wordKeysIn(place, place + WORDS_AROUND);
    const end = after.findIndex(isBoundary);
    return [...before.slice(before.findLastIndex(isBoundary) + 1), ...(end < 0 ? after : after.slice(0, end))];
  }

  return {
    add(text, weight, kind) {
      const boundary = kind === "question" ? QUESTION_START : ANSWER_START;
      const endSentence = (): void => {
        if (sequence.at(-1)?.key !== boundary) append(boundary, weight, kind);
      };
      endSentence();
      for (const line of text.replace(OPENING_MARK, "").split("\n")) {
        const setting = kind === "answer" && isHeading(line) ? "heading" : kind;
        for (const token of tokenize(line)) {
          if (SENTENCE_END.test(token)) endSentence();
          else append(token, weight, setting);
        }
        endSentence();
      }
    },
    size: () => size,
    uses: (key) => words.get(key)?.uses ?? 0,
    isInAnswer: (key) => words.get(key)?.isInAnswer ?? false,
    isName: (key) => words.get(key)?.rank === RANK.ownCapital,
    sentencesWith(key) {
      const sentences: string[][] = [];
      let place = words.get(key)?.plain.lastPlace ?? NOWHERE;
      while (place !== NOWHERE && sentences.length < SENTENCES_RECALLED) {
        sentences.push(sentenceAt(place));
        place = earlierPlaces[place] ?? NOWHERE;
      }
      return sentences;
    },
    spell(key, listed) {
      const word = words.get(key);
      return word?.rank === RANK.anyWordsCapital ? (listed ?? word.spelling) : word?.spelling;
    },
    eachBeginning(start, visit) {
      for (const { key, plain, weight } of byInitial.get(fold(start).charAt(0)) ?? []) {
        if (key.startsWith(start) || plain.key.startsWith(start)) visit(key, weight / size);
      }
    },
    after(context) {
      const backwards = context.map((key) => plainWords.get(fold(key))).reverse();
      const byLength = backwards.map(() => new Map<string, Follower>());
      let place = backwards[0]?.lastPlace ?? NOWHERE;
      for (let visits = 0; place !== NOWHERE && visits < MAX_VISITS; visits++) {
        for (const [back, followers] of byLength.entries()) {
          if (!backwards[back] || sequence[place - back]?.plain !== backwards[back]) break;
          countFollower(place + 1, followers);
        }
        place = earlierPlaces[place] ?? NOWHERE;
      }
      return byLength;
    },
  };
}

function spellingRank(token: string, hasAnyWordACapital: boolean): number {
  if (token === token.toLowerCase()) return RANK.small;
  return hasAnyWordACapital && !isInCapitals(token) ? RANK.anyWordsCapital : RANK.ownCapital;
}

/** A heading is no sentence, and none of its longer words begins with a small letter. */
function isHeading(line: string): boolean {
  return !line.endsWith(".") && !/(?<!\p{L})\p{Ll}{5}/u.test(line);
}
