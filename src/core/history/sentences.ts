// Completes a sentence that the user has written before, and then the one after it. A long question that is asked again
// about something else is completed too, with the new name in place of the old.
import { differenceOf } from "../text/difference";
import { contentWords } from "../text/match";
import { fold, segmentsOf, sentenceStarts } from "../text/text";
import { align, tokensOf, type Alignment } from "./alignment";
import { isLong, isRepeated, type Question } from "./question";

// The draft is aligned from this many sentences back, so that a name which was changed there is still substituted.
const SENTENCES_BACK = 8;
// Only sentences that begin with this many of the same characters are aligned, which is slow.
const SAME_START = 4;
const COMPARED_LENGTH = 80;
const MAX_ALIGNED = 4;
// A question is aligned only as far as this past the draft, and to the end of that sentence.
const LOOKAHEAD = 400;
// How many content words of the draft must be the same as in the sentence, for the rest to be likely.
const MIN_CONTENT_WORDS = { repeated: 1, once: 2, onceWithDifferences: 5 };
// Sentences that share this many characters, at their start and their end, count as repeats of one sentence.
const MIN_LENGTH_OF_SAME = 20;

export interface RecalledSentence {
  /** The text to add. It is empty if the caret is already at a blank. */
  rest: string;
  /** It ends early, where some long questions that are otherwise the same have different words. */
  stopsAtBlank: boolean;
}

interface Match extends Alignment {
  question: Question;
}

/** `questionsWith` gives the past questions that have a sentence which begins most like a text. */
export function recallSentence(
  draft: string,
  questionsWith: (start: string) => readonly Question[],
): RecalledSentence | null {
  // The earliest sentence start that matches has the most evidence, so it is tried first.
  for (const start of sentenceStarts(draft).slice(-SENTENCES_BACK)) {
    const typed = draft.slice(start);
    const matches = likeliestSentences(questionsWith(typed), typed).flatMap(({ question, text }) => {
      const alignment = align(typed, text);
      return alignment && (alignment.differences === 0 || isLong(question)) ? { ...alignment, question } : [];
    });
    const recalled = agreedRest(closest(matches), typed);
    if (recalled) return recalled;
  }
  return null;
}

const foldedStarts = new WeakMap<Question, { start: number; folded: string }[]>();

/** Of each question, the text from the sentence that begins most like `typed`. Only the few most alike are given. */
function likeliestSentences(questions: readonly Question[], typed: string): { question: Question; text: string }[] {
  const wanted = fold(typed.slice(0, COMPARED_LENGTH));
  const candidates = questions.flatMap((question) => {
    const { text } = question;
    const sentences =
      foldedStarts.get(question) ??
      sentenceStarts(text).map((start) => ({ start, folded: fold(text.slice(start, start + COMPARED_LENGTH)) }));
    foldedStarts.set(question, sentences);
    const lengths = sentences.map(({ folded }) => differenceOf(folded, wanted).start);
    const shared = Math.max(...lengths);
    const start = sentences[lengths.indexOf(shared)]?.start ?? 0;
    const end = sentences.find((later) => later.start > start + typed.length + LOOKAHEAD)?.start;
    return shared >= Math.min(SAME_START, wanted.length) ? { question, shared, text: text.slice(start, end) } : [];
  });
  return candidates.sort((a, b) => b.shared - a.shared).slice(0, MAX_ALIGNED);
}

/** Keeps the matches with the fewest differences, so that exact ones override approximate ones. */
function closest(matches: readonly Match[]): Match[] {
  const fewest = Math.min(...matches.map(({ differences }) => differences));
  return matches.filter(({ differences }) => differences === fewest);
}

function agreedRest(matches: readonly Match[], typed: string): RecalledSentence | null {
  const [best] = matches;
  if (!best) return null;
  const rests = matches.map(({ rest }) => toSentenceEnd(rest, typed)).filter(Boolean);
  const [first = ""] = rests;
  const agreed = sharedStart(first, rests);
  const isCut = agreed !== first;
  const sameEnd = isCut ? Math.min(...matches.slice(1).map(({ rest }) => differenceOf(best.rest, rest).end)) : 0;
  const isUsual = rests.length > 1 && best.shared.length + agreed.length + sameEnd >= MIN_LENGTH_OF_SAME;
  // Where short questions diverge, they merely share a prefix. Only long ones have a blank there.
  const isBlank = isUsual && matches.every(({ question }) => isLong(question));
  if ((isCut ? !isBlank : !agreed.trim()) || !isDistinctive(best, isUsual)) return null;
  return { rest: afterTyped(agreed, typed), stopsAtBlank: isCut };
}

function isDistinctive({ shared, question, differences }: Match, isUsual: boolean): boolean {
  // The segmenter also splits the words of a script without spaces.
  const { length } = contentWords(Array.from(segmentsOf(shared), ({ segment }) => segment).join(" "));
  if (isUsual || isRepeated(question)) return length >= MIN_CONTENT_WORDS.repeated;
  return length >= (differences > 0 ? MIN_CONTENT_WORDS.onceWithDifferences : MIN_CONTENT_WORDS.once);
}

/** The rest of a sentence or, if none is left, all of the next with the gap before it. */
function toSentenceEnd(rest: string, typed: string): string {
  // Without the typed letters, the last one of a word and its full stop would pass for an initial.
  const starts = sentenceStarts(typed + rest).map((start) => start - typed.length);
  const next = starts.find((start) => start > 0 && rest.slice(0, start).trim());
  return rest.slice(0, next).trimEnd();
}

/** The start of `text` that all the `others` have too. It ends with the gap before the first token that differs. */
function sharedStart(text: string, others: readonly string[]): string {
  const otherTokens = others.map(tokensOf);
  // A text that ends sooner is taken to lack only its final punctuation, and does not count as different.
  const differs = (key: string, index: number): boolean =>
    otherTokens.some((tokens) => (tokens[index]?.key ?? key) !== key);
  return text.slice(0, tokensOf(text).find(({ key }, index) => differs(key, index))?.start);
}

/** A space that is typed stands for the gap that `rest` begins with, unless that is a line break. */
function afterTyped(rest: string, typed: string): string {
  const isBreakDue = /^ *\n/.test(rest) && !typed.endsWith("\n");
  return /\s$/.test(typed) && !isBreakDue ? rest.trimStart() : rest;
}
