import { isRepeated, type KeyedQuestion } from "./question";
import { matcher, tellingWords, wordStarts } from "../text/match";
import { MAX_HISTORY_ROWS } from "../list/rows";
import { firstPlace } from "../text/sorted";
import { fold, keyOf } from "../text/text";

/** Finds the best-ranked questions for a draft, and reads few others on the way. */
export interface HistoryIndex {
  /** Adds a question, or replaces the one with its key. */
  put(question: KeyedQuestion): void;
  delete(key: string): void;
  /** The rows for `line`: questions that begin with it, then those that hold its words, each kind by rank. */
  rowsFor(line: string): string[];
  /** The best question that begins with `line`, once the line holds an uncommon word or if it was asked repeatedly. */
  ghostFor(line: string): string | undefined;
  /** Questions that share one of the longest words of `line`, those with the longest first. */
  onSameTopic(line: string, count: number): string[];
}

const TOPIC_WORDS = 3;

/**
 * Questions lie scattered in memory, and just visiting the third of them that begin with "who" takes most of a frame.
 * So each has a number, and a search runs over plain arrays of numbers until it meets one that ranks high enough.
 */
export function historyIndex(initial: readonly KeyedQuestion[] = []): HistoryIndex {
  const questions: (KeyedQuestion | undefined)[] = [];
  const scores: number[] = [];
  const repeated: boolean[] = [];
  const byKey: number[] = [];
  const byWordStart = new Map<string, number[]>();

  /** Where in `byKey` the key is, or would go. */
  function placeOf(key: string): number {
    return firstPlace(byKey.length, (place) => (questions[byKey[place] ?? -1]?.key ?? "") >= key);
  }

  function numberAt(place: number, key: string): number | undefined {
    const number = byKey[place];
    return number !== undefined && questions[number]?.key === key ? number : undefined;
  }

  function put(question: KeyedQuestion): void {
    const place = placeOf(question.key);
    const known = numberAt(place, question.key);
    const number = known ?? questions.length;
    questions[number] = question;
    scores[number] = question.score;
    repeated[number] = isRepeated(question);
    if (known !== undefined) return;
    byKey.splice(place, 0, number);
    for (const start of wordStarts(question.key)) {
      const numbers = byWordStart.get(start);
      if (numbers) numbers.push(number);
      else byWordStart.set(start, [number]);
    }
  }

  function best(numbers: readonly number[], count: number, fits: (key: string) => boolean): string[] {
    const found: KeyedQuestion[] = [];
    let bar = -Infinity;
    for (const number of numbers) {
      const question = (scores[number] ?? bar) > bar ? questions[number] : undefined;
      if (!question || !fits(question.key)) continue;
      found.splice(found.findLastIndex(({ score }) => score >= question.score) + 1, 0, question);
      found.splice(count);
      bar = found[count - 1]?.score ?? bar;
    }
    return found.map(({ text }) => text);
  }

  function beginningWith(typed: string): number[] {
    return byKey.slice(placeOf(typed), placeOf(`${typed}\uffff`));
  }

  /** All that could hold the words of `typed`: the questions under the rarest of its word starts. */
  function candidates(typed: string): readonly number[] {
    const lists = [...wordStarts(typed)].map((start) => byWordStart.get(start) ?? []);
    return lists.sort((a, b) => a.length - b.length)[0] ?? [];
  }

  initial.forEach(put);
  return {
    put,
    delete(key) {
      const place = placeOf(key);
      const number = numberAt(place, key);
      if (number === undefined) return;
      byKey.splice(place, 1);
      // Its number stays under its word starts, and leads nowhere.
      questions[number] = undefined;
    },
    rowsFor(line) {
      const [typed, own, fitOf] = [fold(line), keyOf(line), matcher(line)];
      const rows = best(beginningWith(typed), MAX_HISTORY_ROWS, (key) => key !== own);
      const room = MAX_HISTORY_ROWS - rows.length;
      if (room === 0 || tellingWords(line).length === 0) return rows;
      return [...rows, ...best(candidates(typed), room, (key) => key !== own && fitOf(key) === "words")];
    },
    ghostFor(line) {
      const [all, own] = [beginningWith(fold(line)), keyOf(line)];
      // "what is the" begins something in any large history, and nearly always something else.
      const likely = tellingWords(line).length > 0 ? all : all.filter((number) => repeated[number]);
      return best(likely, 1, (key) => key !== own)[0];
    },
    onSameTopic(line, count) {
      const words = tellingWords(line).slice(0, TOPIC_WORDS);
      const texts = words.flatMap((word) => {
        const fitOf = matcher(word);
        return best(candidates(word), count, (key) => fitOf(key) !== null);
      });
      return [...new Set(texts)].slice(0, count);
    },
  };
}
