import type { Visit } from "../../language/lexicon";
import { tokenize, wordKey } from "../../language/words";

/** Stands before each sentence of a question. No answer holds it, since questions begin in ways of their own. */
const START = "\n";
/** Stands for words that are not known. */
export const ANY_WORDS = "_";
const MAX_CONTEXT = 3;

// So that "the" costs no more in a large history than in a small one.
const MAX_VISITS = 2000;
const SENTENCE_END = /^[.?!\n。？！؟।]$/;

interface Word {
  key: string;
  spelling: string;
  /** How well `spelling` shows the word's own capitals: see `spellingRank`. */
  rank: number;
  weight: number;
  /** Where it stood last. */
  last: number;
}

export interface Follower {
  weight: number;
  spelling: string;
}

/** Texts, counted so that the words which followed any few words can be found. */
export interface Corpus {
  add(text: string, weight: number, kind: "question" | "answer"): void;
  /** The weight of all its words. */
  size(): number;
  spell(key: string): string | undefined;
  /** Visits each word with its part of the whole. */
  eachBeginning(start: string, visit: Visit): void;
  /** The words that followed the last word of `context`, then those that followed its last two, and so on. */
  after(context: readonly string[]): Map<string, Follower>[];
}

/** The keys of the last tokens of a question, as a corpus has them. */
export function contextOf(text: string): string[] {
  const keys = tokenize(text)
    .slice(-MAX_CONTEXT)
    .map((token) => (SENTENCE_END.test(token) ? START : wordKey(token)));
  return keys.includes(START) ? keys.slice(keys.lastIndexOf(START)) : [START, ...keys].slice(-MAX_CONTEXT);
}

/**
 * Tables of pairs and triples would take ten times the memory. So the texts are kept as one run of words, in which each
 * place points to the one before it that has the same word, and a word's followers are counted when they are wanted.
 */
export function corpus(): Corpus {
  const words = new Map<string, Word>();
  const byInitial = new Map<string, Word[]>();
  const run: Word[] = [];
  const spellings: string[] = [];
  const weights: number[] = [];
  const earlier: number[] = [];
  let size = 0;

  function wordFor(key: string): Word {
    let word = words.get(key);
    if (word) return word;
    words.set(key, (word = { key, spelling: key, rank: -1, weight: 0, last: -1 }));
    const initial = key.charAt(0);
    if (!byInitial.get(initial)?.push(word)) byInitial.set(initial, [word]);
    return word;
  }

  function append(token: string, weight: number): void {
    const word = wordFor(wordKey(token));
    const rank = spellingRank(token, word.key, run.at(-1)?.key ?? START);
    if (rank > word.rank) Object.assign(word, { spelling: token, rank });
    earlier.push(word.last);
    word.last = run.push(word) - 1;
    spellings.push(token === word.spelling ? word.spelling : token);
    weights.push(weight);
    word.weight += weight;
    size += weight;
  }

  return {
    add(text, weight, kind) {
      const boundary = kind === "question" ? START : ".";
      for (const token of [boundary, ...tokenize(text), boundary]) {
        if (!SENTENCE_END.test(token)) append(token, weight);
        else if (run.at(-1)?.key !== boundary) append(boundary, weight);
      }
    },
    size: () => size,
    spell: (key) => words.get(key)?.spelling,
    eachBeginning(start, visit) {
      for (const { key, weight } of byInitial.get(start.charAt(0)) ?? [])
        if (key.startsWith(start)) visit(key, weight / size);
    },
    after(context) {
      const wanted = context.map((key) => words.get(key)).reverse();
      const found = wanted.map(() => new Map<string, Follower>());
      for (
        let at = wanted[0]?.last ?? -1, visits = 0;
        at >= 0 && visits < MAX_VISITS;
        at = earlier[at] ?? -1, visits++
      ) {
        const [next, spelling = "", weight = 0] = [run[at + 1], spellings[at + 1], weights[at + 1]];
        for (let back = 0; next && wanted[back] && run[at - back] === wanted[back]; back++) {
          const follower = found[back]?.get(next.key);
          if (follower) follower.weight += weight;
          else found[back]?.set(next.key, { weight, spelling });
        }
      }
      return found;
    },
  };
}

/** Any word has a capital at the start of a sentence, and in a heading. One that is ever written small is no name. */
function spellingRank(token: string, key: string, previous: string): number {
  if (token === key) return 2;
  return previous === START || previous === "." ? 0 : 1;
}
