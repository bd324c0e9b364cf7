// The English word lists, and the file that they are packed in.
import { partitionPoint } from "../text/binary-search.ts";

export const LEXICON_FILE = "words/english.bin";

// A share is kept in one byte, as its logarithm, to within 5%.
const STEPS = 10;
const SHARES = Float64Array.from({ length: 256 }, (_, byte) => Math.exp(-byte / STEPS));
const HEADER_BYTES = 8;

export interface ListedWord {
  /** In small letters. */
  key: string;
  /** Its part of all English text. */
  share: number;
  isName: boolean;
  /** The words that most often come next, each with its part of all that do. */
  followers: { key: string; share: number }[];
}

/** Is called for each word found. These are thousands at a key, so no list is made of them. */
export type Visit = (key: string, share: number) => void;

export interface Lexicon {
  has(key: string): boolean;
  hasWordBeginning(start: string): boolean;
  shareOf(key: string): number;
  /** The word with its capital, if it is a name. */
  spell(key: string): string;
  eachBeginning(start: string, visit: Visit): void;
  eachAfter(key: string, visit: Visit): void;
  /** Common ways to word a question, one a line, each after its weight. */
  phrases: string;
}

/** Two counts, and then the columns in the order in which `readLexicon` takes them, the widest first. */
export function writeLexicon(listed: readonly ListedWord[], phrases: string): Uint8Array<ArrayBuffer> {
  const words = listed.toSorted((a, b) => (a.key < b.key ? -1 : 1));
  const numbers = new Map(words.map(({ key }, number) => [key, number]));
  const pairs = words.flatMap(({ followers }) => followers);
  const byte = ({ share }: { share: number }): number => Math.min(255, Math.round(-STEPS * Math.log(share)));
  let [lettersSoFar, pairsSoFar] = [0, 0];
  const columns = [
    Uint32Array.of(words.length, pairs.length),
    Uint32Array.from(words, ({ key }) => (lettersSoFar += key.length)),
    Uint32Array.from(words, ({ followers }) => (pairsSoFar += followers.length)),
    Uint16Array.from(pairs, ({ key }) => numbers.get(key) ?? 0),
    Uint8Array.from(pairs, byte),
    Uint8Array.from(words, byte),
    Uint8Array.from(words, ({ isName }) => Number(isName)),
    new TextEncoder().encode(words.map(({ key }) => key).join("") + phrases),
  ];
  const file = new Uint8Array(columns.reduce((size, { byteLength }) => size + byteLength, 0));
  let at = 0;
  for (const { buffer, byteOffset, byteLength } of columns) {
    file.set(new Uint8Array(buffer, byteOffset, byteLength), at);
    at += byteLength;
  }
  return file;
}

export function readLexicon(file: ArrayBuffer): Lexicon {
  const [wordCount = 0, pairCount = 0] = new Uint32Array(file, 0, 2);
  let at = HEADER_BYTES;
  const next = (bytes: number): number => (at += bytes) - bytes;
  const keyEnds = new Uint32Array(file, next(4 * wordCount), wordCount);
  const pairEnds = new Uint32Array(file, next(4 * wordCount), wordCount);
  const pairWords = new Uint16Array(file, next(2 * pairCount), pairCount);
  const pairShares = new Uint8Array(file, next(pairCount), pairCount);
  const shares = new Uint8Array(file, next(wordCount), wordCount);
  const names = new Uint8Array(file, next(wordCount), wordCount);
  const text = new TextDecoder().decode(new Uint8Array(file, at));
  // Each is cut out when first needed, since cutting them all would hold a woken worker back by 10 ms.
  const keys = new Array<string | undefined>(wordCount);

  const keyAt = (number: number): string => (keys[number] ??= text.slice(keyEnds[number - 1], keyEnds[number] ?? 0));
  const firstFrom = (start: string): number => partitionPoint(wordCount, (number) => keyAt(number) >= start);
  const expand = (byte: number | undefined): number => SHARES[byte ?? -1] ?? 0;

  function numberOf(key: string): number {
    const number = firstFrom(key);
    return keyAt(number) === key ? number : -1;
  }

  return {
    phrases: text.slice(keyEnds.at(-1)),
    has: (key) => numberOf(key) >= 0,
    hasWordBeginning: (start) => keyAt(firstFrom(start)).startsWith(start),
    shareOf: (key) => expand(shares[numberOf(key)]),
    spell: (key) => (names[numberOf(key)] ? key.charAt(0).toUpperCase() + key.slice(1) : key),
    eachBeginning(start, visit) {
      const end = firstFrom(`${start}\uffff`);
      for (let number = firstFrom(start); number < end; number++) visit(keyAt(number), expand(shares[number]));
    },
    eachAfter(key, visit) {
      const number = numberOf(key);
      for (let pair = pairEnds[number - 1] ?? 0; pair < (pairEnds[number] ?? 0); pair++) {
        visit(keyAt(pairWords[pair] ?? 0), expand(pairShares[pair]));
      }
    },
  };
}
