// Finds past questions for a line: by prefix, in a sorted array of keys, by the starts of their words, in an
// inverted index, and through the indexes of stems and of sentences.
import { termFinder } from "../terms/remembered";
import { partitionPoint } from "../text/binary-search";
import { contentWords, matcher, searchable } from "../text/match";
import { fold, foldWhole, keyOf, MAX_LINE_LENGTH, UNSPACED } from "../text/text";
import { correctedStarts } from "../text/typos";
import { hasDiacriticsOf, hasOtherDiacritics } from "./diacritics";
import { mayOffer, maySend } from "./keeping";
import { byRank, isRepeated, type KeyedQuestion } from "./question";
import { holdsLetters } from "./search";
import { sentenceIndex } from "./sentence-index";
import { stemIndex } from "./stem-index";

/**
 * Finds the best-ranked questions for a draft without scanning them all. Only `search` returns one that holds a credential.
 * A pasted question gives rows but no ghost, since a ghost would bring it into a draft piece by piece.
 */
export interface HistoryIndex {
  /** Adds a question, or replaces the one with the same lookup key. */
  put(question: KeyedQuestion): void;
  delete(key: string): void;
  /** The rows for `line`: questions that begin with it, then those that hold its words, each kind by rank. */
  rowsFor(line: string): KeyedQuestion[];
  /** Questions that hold the words of `line` once one typo in it is corrected. */
  rowsDespiteTypo(line: string): KeyedQuestion[];
  /** Questions that share most of the line's uncommon words, in any form, the closest first. */
  rowsInOtherWords(line: string): KeyedQuestion[];
  /** Questions that hold the words of `line` only together with the terms of their answers, by rank. */
  byTerms(line: string): KeyedQuestion[];
  /** Every question that the four methods above could match, in that order, and any that contains the words as substrings. */
  search(line: string): KeyedQuestion[];
  /** The best question that begins with `line`, once the line holds an uncommon word or if it was asked repeatedly. */
  ghostFor(line: string): string | undefined;
  /** A few questions, by rank, that have a sentence which begins as `typed` does, or most nearly so. */
  withSentenceLike(typed: string): KeyedQuestion[];
  /** The stored question that equals `text`, or else the best one that differs only by diacritics that `text` omits. */
  meantBy(text: string): string | undefined;
  /** Short questions that may be sent and that share one of the longest words of `line`, those with the longest first. */
  onSameTopic(line: string, count: number): string[];
}

/** The most questions that are found for one line. */
export const MAX_FOUND = 3;
const TOPIC_WORDS = 3;
const MAX_CORRECTIONS = 8;
const NEAREST_SENTENCES = 4;
const LONG_WORD = /\p{L}{5,}/gu;

/**
 * Question objects lie scattered in memory, and just visiting the third of them that begin with "who" takes most of a
 * frame. So each has a number, and a search scans arrays of numbers, reading a question only if it ranks high enough.
 */
export function historyIndex(initial: readonly KeyedQuestion[] = []): HistoryIndex {
  const questions: (KeyedQuestion | undefined)[] = [];
  const scores: number[] = [];
  const repeated: boolean[] = [];
  const byKey: number[] = [];
  /** The vocabulary for correcting typos. */
  const longWords = new Set<string>();
  const byWordStart = new Map<string, number[]>();
  /** The questions that have terms, by key. They are few enough to scan. */
  const answered = new Map<string, KeyedQuestion>();
  const byStems = stemIndex();
  const laterSentences = sentenceIndex((number) => questions[number]?.key);

  /** Where in `byKey` the key is, or would go. */
  function placeOf(key: string): number {
    return partitionPoint(byKey.length, (place) => (questions[byKey[place] ?? -1]?.key ?? "") >= key);
  }

  function numberAt(place: number, key: string): number | undefined {
    const number = byKey[place];
    return number !== undefined && questions[number]?.key === key ? number : undefined;
  }

  function put(question: KeyedQuestion): void {
    const place = placeOf(question.key);
    const known = numberAt(place, question.key);
    const number = known ?? questions.length;
    const isNewText = questions[number]?.text !== question.text;
    questions[number] = question;
    scores[number] = question.score;
    repeated[number] = isRepeated(question);
    if (question.terms) answered.set(question.key, question);
    else answered.delete(question.key);
    if (isNewText) laterSentences.add(number, question.text);
    if (known !== undefined) return;
    byKey.splice(place, 0, number);
    byStems.add(number, question.text);
    for (const word of searchable(question.key).match(LONG_WORD) ?? []) longWords.add(word);
    for (const start of wordStarts(question.key)) {
      const numbers = byWordStart.get(start);
      if (numbers) numbers.push(number);
      else byWordStart.set(start, [number]);
    }
  }

  /** The `count` best-ranked of these questions that fit, the best first. */
  function best(
    numbers: readonly number[],
    count: number,
    fits: (question: KeyedQuestion) => boolean,
  ): KeyedQuestion[] {
    const found: KeyedQuestion[] = [];
    let scoreToBeat = -Infinity;
    for (const number of numbers) {
      if ((scores[number] ?? -Infinity) <= scoreToBeat) continue;
      const question = questions[number];
      if (!question || !fits(question) || !mayOffer(question)) continue;
      const place = found.findLastIndex(({ score }) => score >= question.score) + 1;
      found.splice(place, 0, question);
      found.splice(count);
      scoreToBeat = found[count - 1]?.score ?? scoreToBeat;
    }
    return found;
  }

  function beginningWith(typed: string): number[] {
    return byKey.slice(placeOf(typed), placeOf(`${typed}\uffff`));
  }

  /** A superset of the questions that hold the words of `typed`: the shortest posting list among its word prefixes. */
  function candidates(typed: string): readonly number[] {
    const lists = [...wordStarts(typed)].map((start) => byWordStart.get(start) ?? []);
    return lists.sort((a, b) => a.length - b.length)[0] ?? [];
  }

  function* closeTo(line: string): Generator<KeyedQuestion> {
    const rankOf = (number: number): number => scores[number] ?? 0;
    const close = byStems.near(line);
    close.sort((a, b) => b.cosine - a.cosine || rankOf(b.questionNumber) - rankOf(a.questionNumber));
    for (const { questionNumber } of close) {
      const question = questions[questionNumber];
      if (question && !hasOtherDiacritics(question.text, line)) yield question;
    }
  }

  function rowsDespiteTypo(line: string): KeyedQuestion[] {
    const typed = fold(line).replaceAll("'", "");
    const lines = contentWords(line).flatMap((word) =>
      correctedStarts(word, longWords).map((corrected) => typed.replace(word, corrected)),
    );
    const found = lines.slice(0, MAX_CORRECTIONS).flatMap((corrected) => {
      const fitOf = matcher(corrected);
      return best(candidates(contentWords(corrected).join(" ")), MAX_FOUND, ({ key }) => fitOf(key) !== null);
    });
    return [...new Set(found)].sort(byRank).slice(0, MAX_FOUND);
  }

  function byTerms(line: string): KeyedQuestion[] {
    return [...answered.values()].filter(termFinder(line)).sort(byRank);
  }

  initial.forEach(put);
  return {
    put,
    delete(key) {
      const place = placeOf(key);
      const number = numberAt(place, key);
      if (number === undefined) return;
      byKey.splice(place, 1);
      byStems.delete(number);
      answered.delete(key);
      // The number stays in `byWordStart`, and look-ups skip it.
      questions[number] = undefined;
    },
    rowsFor(line) {
      const own = keyOf(line);
      const words = contentWords(line);
      const fitOf = matcher(line, hasDiacriticsOf(line, true));
      const rows = best(beginningWith(fold(line)), MAX_FOUND, ({ key }) => key !== own && fitOf(key) === "prefix");
      const room = MAX_FOUND - rows.length;
      if (room === 0 || words.length === 0) return rows;
      rows.push(...best(candidates(words.join(" ")), room, ({ key }) => key !== own && fitOf(key) === "words"));
      return rows;
    },
    rowsDespiteTypo,
    byTerms,
    rowsInOtherWords(line) {
      const own = keyOf(line);
      const rows: KeyedQuestion[] = [];
      for (const question of closeTo(line)) {
        if (question.key !== own && mayOffer(question)) rows.push(question);
        if (rows.length === MAX_FOUND) break;
      }
      return rows;
    },
    search(line) {
      const typed = foldWhole(line) || fold(line);
      const all = questions.filter((question) => question !== undefined);
      const holding = all.filter(holdsLetters(line)).sort(byRank);
      const fitOf = matcher(line, hasDiacriticsOf(line, true));
      const fitting = candidates(contentWords(line).join(" ")).flatMap((number) => questions[number] ?? []);
      const exact = [
        ...holding.filter(({ key }) => key.startsWith(typed)),
        ...holding,
        ...fitting.filter(({ key }) => fitOf(key) !== null).sort(byRank),
        ...byTerms(line),
      ];
      return [...new Set([...(exact.length > 0 ? exact : rowsDespiteTypo(line)), ...closeTo(line)])];
    },
    ghostFor(line) {
      const all = beginningWith(fold(line));
      const own = foldWhole(line);
      const hasDiacritics = hasDiacriticsOf(line, false);
      // "what is the" begins something in any large history, and nearly always something else.
      const likely = contentWords(line).length > 0 ? all : all.filter((number) => repeated[number]);
      const fits = ({ key, pasted }: KeyedQuestion): boolean =>
        !pasted && key.split("\0")[0] !== own && hasDiacritics(key, 0, 0, Infinity);
      return best(likely, 1, fits)[0]?.text;
    },
    withSentenceLike(typed) {
      // In sorted order, a text's neighbours are those that share the longest start with it.
      const place = placeOf(fold(typed));
      const byFirst = byKey.slice(Math.max(0, place - NEAREST_SENTENCES), place + NEAREST_SENTENCES);
      const numbers = new Set([...byFirst, ...laterSentences.nearest(typed, 2 * NEAREST_SENTENCES)]);
      return best([...numbers], numbers.size, ({ pasted }) => !pasted);
    },
    meantBy(text) {
      const key = keyOf(text);
      const same = questions[numberAt(placeOf(key), key) ?? -1];
      if (same) return same.text;
      const hasDiacritics = hasDiacriticsOf(text, false);
      const withMoreDiacritics = beginningWith(`${foldWhole(text)}\0`);
      return best(withMoreDiacritics, 1, (other) => hasDiacritics(other.key, 0, 0, Infinity))[0]?.text;
    },
    onSameTopic(line, count) {
      const found = contentWords(line)
        .slice(0, TOPIC_WORDS)
        .flatMap((word) => {
          const fitOf = matcher(word);
          // Longer ones are often documents.
          const fits = (question: KeyedQuestion): boolean =>
            question.text.length <= MAX_LINE_LENGTH && fitOf(question.key) !== null && maySend(question);
          return best(candidates(word), count, fits);
        });
      return [...new Set(found.map(({ text }) => text))].slice(0, count);
    },
  };
}

const IN_WORD = String.raw`[\p{L}\p{N}\p{M}]`;
const SPACED = `[${IN_WORD}--${UNSPACED.source}]`;
// In text without spaces, any character may begin a word.
const WORD_START = new RegExp(`(?<!${SPACED})${SPACED}{3,4}|[${IN_WORD}&&${UNSPACED.source}]`, "gv");

/**
 * The first three and the first four letters of each word in a folded text. A question that holds the words of a line
 * has all of the line's. The fourth letter keeps "theory" apart from "the".
 */
function wordStarts(folded: string): Set<string> {
  const starts = new Set<string>();
  for (const start of searchable(folded).match(WORD_START) ?? []) starts.add(start).add(start.slice(0, 3));
  return starts;
}
