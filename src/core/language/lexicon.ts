// A language's word list, and the file that it is packed in. The file is read in place, as typed arrays, so that a
// worker which has just been woken need not parse it.
import { partitionPoint } from "../text/binary-search.ts";

// A share is kept in one byte, as its logarithm, to within 5%.
const STEPS_PER_NAT = 10;
const SHARES = Float64Array.from({ length: 256 }, (_, byte) => Math.exp(-byte / STEPS_PER_NAT));
const CASES = ["unknown", "small", "capital"] as const;
const HEADER_NUMBERS = 3;
// Ends the words, the alphabet and the phrases in the file's text.
const SECTION_END = "\0";

export interface ListedWord {
  /** The word in small letters. */
  key: string;
  /** Its share of all text in the language. */
  share: number;
  /** Whether it is capitalised inside a sentence. Most lists do not say. */
  initial: (typeof CASES)[number];
  /** The words that most often come next, each with its share of all that do. */
  followers: { key: string; share: number }[];
}

/** Is called for each word found. There are thousands per keystroke, so they are not collected in an array. */
export type Visit = (key: string, share: number) => void;

export interface Lexicon {
  /** How many words it lists. */
  size: number;
  has(key: string): boolean;
  countBeginning(start: string): number;
  /** Whether each letter of a word is in the language's alphabet. */
  hasLettersOf(key: string): boolean;
  shareOf(key: string): number;
  /** The word as it stands inside a sentence, if the list knows that. */
  spell(key: string): string | undefined;
  eachBeginning(start: string, visit: Visit): void;
  eachAfter(key: string, visit: Visit): void;
  phrases: Phrase[];
}

/** A common way to word a question. In its text "_" stands for any words. */
export interface Phrase {
  text: string;
  weight: number;
}

/** Reads the lines of a file in words/phrases, each of which is a weight and a text. */
export function readPhrases(lines: string): Phrase[] {
  return Array.from(lines.matchAll(/^(\d+) (.+)$/gm), ([, weight, text = ""]) => ({ text, weight: Number(weight) }));
}

/** The file has a checksum and two counts, then the columns in the order in which `readLexicon` reads them, widest first. */
export function writeLexicon(
  listed: readonly ListedWord[],
  alphabet: string,
  phrases: string,
): Uint8Array<ArrayBuffer> {
  const words = listed.toSorted((a, b) => (a.key < b.key ? -1 : 1));
  const numbers = new Map(words.map(({ key }, number) => [key, number]));
  const pairs = words.flatMap(({ followers }) => followers);
  const text = [words.map(({ key }) => key).join(""), alphabet, phrases, ""].join(SECTION_END);
  const columns = [
    Uint32Array.of(0, words.length, pairs.length),
    Uint16Array.from(words, ({ followers }) => followers.length),
    Uint16Array.from(pairs, ({ key }) => numbers.get(key) ?? 0),
    Uint8Array.from(pairs, shareByte),
    Uint8Array.from(words, shareByte),
    Uint8Array.from(words, ({ key }) => key.length),
    Uint8Array.from(words, ({ initial }) => CASES.indexOf(initial)),
    new TextEncoder().encode(text),
  ];
  const size = columns.reduce((sum, { byteLength }) => sum + byteLength, 0);
  // The checksum reads four bytes at a time.
  const file = new Uint8Array(4 * Math.ceil(size / 4));
  let offset = 0;
  for (const { buffer, byteOffset, byteLength } of columns) {
    file.set(new Uint8Array(buffer, byteOffset, byteLength), offset);
    offset += byteLength;
  }
  new Uint32Array(file.buffer)[0] = checksumOf(file.buffer);
  return file;
}

function shareByte({ share }: { share: number }): number {
  return Math.min(255, Math.round(-STEPS_PER_NAT * Math.log(share)));
}

/** The FNV-1a hash of all that follows the checksum's own place. */
function checksumOf(file: ArrayBuffer): number {
  let hash = 0x811c9dc5;
  const numbers = new Uint32Array(file);
  for (let index = 1; index < numbers.length; index++) hash = Math.imul(hash ^ (numbers[index] ?? 0), 0x01000193);
  return hash >>> 0;
}

/** Throws if the file is damaged. */
export function readLexicon(file: ArrayBuffer): Lexicon {
  const [checksum, wordCount = 0, pairCount = 0] = new Uint32Array(file, 0, HEADER_NUMBERS);
  if (checksum !== checksumOf(file)) throw new Error("The word list is damaged.");
  let offset = 4 * HEADER_NUMBERS;
  /** Returns where the next column of so many bytes begins. */
  function next(bytes: number): number {
    const start = offset;
    offset += bytes;
    return start;
  }
  const pairStarts = runningTotals(new Uint16Array(file, next(2 * wordCount), wordCount));
  const pairWords = new Uint16Array(file, next(2 * pairCount), pairCount);
  const pairShares = new Uint8Array(file, next(pairCount), pairCount);
  const shares = new Uint8Array(file, next(wordCount), wordCount);
  const keyStarts = runningTotals(new Uint8Array(file, next(wordCount), wordCount));
  const initials = new Uint8Array(file, next(wordCount), wordCount);
  const text = new TextDecoder().decode(new Uint8Array(file, offset));
  const [joinedKeys = "", alphabet = "", phrases = ""] = text.split(SECTION_END);
  // Words are sliced out lazily, since slicing them all would delay the worker's start by 10 ms.
  const keys = new Array<string | undefined>(wordCount);

  function keyAt(number: number): string {
    keys[number] ??= joinedKeys.slice(keyStarts[number], keyStarts[number + 1] ?? 0);
    return keys[number];
  }

  const firstFrom = (start: string): number => partitionPoint(wordCount, (number) => keyAt(number) >= start);
  const firstAfter = (start: string): number => firstFrom(`${start}\uffff`);
  const shareFrom = (byte: number | undefined): number => SHARES[byte ?? -1] ?? 0;

  /** The word's index in the list, or -1 for an unlisted word. Every column gives undefined at -1. */
  function numberOf(key: string): number {
    const number = firstFrom(key);
    return keyAt(number) === key ? number : -1;
  }

  return {
    size: wordCount,
    phrases: readPhrases(phrases),
    has: (key) => numberOf(key) >= 0,
    countBeginning: (start) => firstAfter(start) - firstFrom(start),
    hasLettersOf: (key) => (key.match(/\p{L}/gu) ?? []).every((letter) => alphabet.includes(letter)),
    shareOf: (key) => shareFrom(shares[numberOf(key)]),
    spell(key) {
      const initial = CASES[initials[numberOf(key)] ?? 0];
      if (initial === "capital") return key.charAt(0).toUpperCase() + key.slice(1);
      return initial === "small" ? key : undefined;
    },
    eachBeginning(start, visit) {
      const end = firstAfter(start);
      for (let number = firstFrom(start); number < end; number++) visit(keyAt(number), shareFrom(shares[number]));
    },
    eachAfter(key, visit) {
      const number = numberOf(key);
      const end = pairStarts[number + 1] ?? 0;
      for (let pair = pairStarts[number] ?? end; pair < end; pair++) {
        visit(keyAt(pairWords[pair] ?? 0), shareFrom(pairShares[pair]));
      }
    },
  };
}

/** Prefix sums: the offset at which each item begins, and finally the total length. */
function runningTotals(lengths: Uint8Array | Uint16Array): Uint32Array {
  const totals = new Uint32Array(lengths.length + 1);
  for (let index = 0; index < lengths.length; index++) totals[index + 1] = (totals[index] ?? 0) + (lengths[index] ?? 0);
  return totals;
}
