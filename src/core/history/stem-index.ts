// Finds past questions that are worded differently from a line, in an inverted index of stems. A question's score is the
// cosine similarity of its stems and the line's, each weighted by its inverse document frequency in this history.
import type { Stemming } from "../language/stemmings";
import { stemsOf, wordsOf } from "../language/stems";
import { MAX_LINE_LENGTH } from "../text/text";

const MIN_COSINE = 0.37;
const MIN_SHARED_WORDS = 2;
// A small history says little about which words are rare. So it counts as if it held this many other questions too.
const PRIOR_QUESTIONS = 50;

/** The numbers of the questions that hold one stem. */
type Postings = number[];

export interface StemIndex {
  add(questionNumber: number, text: string): void;
  delete(questionNumber: number): void;
  /** The questions that are close enough to `line`, with their cosines, in no order. */
  near(line: string): { questionNumber: number; cosine: number }[];
}

export function stemIndex(): StemIndex {
  const byStem = new Map<string, Postings>();
  /** Maps the stem of a stored word without its accents to its stem with them. */
  const accentedStems = new Map<string, string>();
  /** Stemming is slow, so each word's postings are cached, for each language in the history. */
  const byWord = new Map<Stemming | undefined, Map<string, Postings>>();
  /** The postings of each question's stems. */
  const postingsByQuestion: Postings[][] = [];

  function postingsOf(word: string, language: Stemming | undefined): Postings {
    const known = byWord.get(language) ?? new Map<string, Postings>();
    byWord.set(language, known);
    let postings = known.get(word);
    if (!postings) {
      const [stem = "", plainStem] = stemsOf(word, language);
      if (plainStem) accentedStems.set(plainStem, stem);
      postings = byStem.get(stem) ?? [];
      byStem.set(stem, postings);
      known.set(word, postings);
    }
    return postings;
  }

  /** The square of the weight of a stem that this many questions hold. */
  function squaredWeight(count: number): number {
    return Math.log((postingsByQuestion.length + PRIOR_QUESTIONS) / (count + 1)) ** 2;
  }

  /** A few words may not show their language, so each is looked up as every language of the history would stem it. */
  function postingsForLine(line: string): Postings[][] {
    const { language, words } = wordsOf(line);
    const distinct = new Map(words.map((word) => [stemsOf(word, language)[0], word]));
    return [...distinct.values()].map((word) => {
      const own = [...byWord.keys()].flatMap((each) => stemsOf(word, each));
      const stems = new Set([...own, ...own.flatMap((stem) => accentedStems.get(stem) ?? [])]);
      return [...stems].map((stem) => byStem.get(stem) ?? []);
    });
  }

  return {
    add(questionNumber, text) {
      // The start of a long question says what it is about.
      const { language, words } = wordsOf(text.slice(0, MAX_LINE_LENGTH));
      const stems = [...new Set(words.map((word) => postingsOf(word, language)))];
      for (const postings of stems) postings.push(questionNumber);
      postingsByQuestion[questionNumber] = stems;
    },
    delete(questionNumber) {
      for (const postings of postingsByQuestion[questionNumber] ?? [])
        postings.splice(postings.indexOf(questionNumber), 1);
      postingsByQuestion[questionNumber] = [];
    },
    near(line) {
      const dotProducts = new Float32Array(postingsByQuestion.length);
      const sharedWords = new Uint8Array(postingsByQuestion.length);
      const candidates: number[] = [];
      let lineSquares = 0;
      for (const variants of postingsForLine(line)) {
        const holding = variants.length === 1 ? (variants[0] ?? []) : [...new Set(variants.flat())];
        const weight = squaredWeight(holding.length);
        lineSquares += weight;
        for (const number of holding) {
          dotProducts[number] = (dotProducts[number] ?? 0) + weight;
          sharedWords[number] = (sharedWords[number] ?? 0) + 1;
          if (sharedWords[number] === MIN_SHARED_WORDS) candidates.push(number);
        }
      }
      return candidates.flatMap((questionNumber) => {
        const dotProduct = dotProducts[questionNumber] ?? 0;
        // Early exit: most questions share so little that they would fall short even if they had no other words.
        if (dotProduct < MIN_COSINE ** 2 * lineSquares) return [];
        const squares =
          postingsByQuestion[questionNumber]?.reduce((sum, { length }) => sum + squaredWeight(length), 0) ?? 0;
        const cosine = dotProduct / Math.sqrt(lineSquares * squares);
        return cosine >= MIN_COSINE ? { questionNumber, cosine } : [];
      });
    },
  };
}
