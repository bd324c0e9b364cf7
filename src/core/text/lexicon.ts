export const LEXICON_FILE = "words/english.bin";

/** The words of English, in small letters. */
export interface Lexicon {
  has(word: string): boolean;
  hasWordBeginning(start: string): boolean;
}

/** Reads the file that words/pack.ts makes. */
export function readLexicon(bytes: ArrayBuffer): Lexicon {
  const words = new TextDecoder().decode(bytes).split("\n");
  const firstFrom = (start: string): string => {
    let [low, high] = [0, words.length];
    while (low < high) {
      const middle = (low + high) >>> 1;
      if ((words[middle] ?? "") < start) low = middle + 1;
      else high = middle;
    }
    return words[low] ?? "";
  };
  return { has: (word) => firstFrom(word) === word, hasWordBeginning: (start) => firstFrom(start).startsWith(start) };
}
