// Which of a thread's terms are listed for a line, and the row that each makes.
import { beginsWithCapital } from "../guess/casing";
import type { Passage } from "../guess/passage";
import { begunWords, gapBetween, wordKey } from "../language/words";
import { fold, restOf, UNSPACED } from "../text/text";
import type { Term } from "./terms";

export const MAX_TERM_ROWS = 5;
const BEST_SENT = 8;

// Each older passage counts this much less, down to a floor, since a follow-up is mostly about the last answer.
const FADING = 0.8;
const FADED_WEIGHT = 0.3;

export interface ReadPassage extends Passage {
  terms: readonly Term[];
}

export interface ThreadTerms {
  /** The best first, as are `all`. */
  ofLastAnswer: string[];
  all: string[];
}

/** The `passages` come the newest first. */
export function rankTerms(passages: readonly ReadPassage[]): ThreadTerms {
  const byKey = new Map<string, Term>();
  for (const [age, { terms }] of passages.entries()) {
    const weight = Math.max(FADED_WEIGHT, FADING ** age);
    for (const { text, score } of terms) {
      const newer = byKey.get(wordKey(text));
      byKey.set(wordKey(text), { text: newer?.text ?? text, score: (newer?.score ?? 0) + weight * score });
    }
  }
  const all = [...byKey.values()].sort((a, b) => b.score - a.score);
  const lastAnswer = passages.find(({ isQuestion }) => !isQuestion)?.terms ?? [];
  return { ofLastAnswer: lastAnswer.map(({ text }) => text), all: all.map(({ text }) => text) };
}

/** The best terms that go on from the word that `line` ends in, and that word's letters. */
function termsForBegunWord(line: string, { all }: ThreadTerms): { begun: string; terms: string[] } {
  for (const begun of begunWords(line).filter(Boolean)) {
    const terms = new Set<string>();
    for (const term of all) {
      const fitting = endingsOf(term).find((ending) => restOf(ending, begun));
      if (fitting) terms.add(fitting);
      if (terms.size === MAX_TERM_ROWS) break;
    }
    if (terms.size > 0) return { begun, terms: [...terms] };
  }
  return { begun: "", terms: [] };
}

/** Each row is the line with one term. */
export function termRows(line: string, thread: ThreadTerms): string[] {
  const { begun, terms } = termsForBegunWord(line, thread);
  if (begun) return terms.map((term) => line.slice(0, -begun.length) + asTyped(term, begun));
  // In a script without spaces, a word may begin anywhere.
  if (line && !begunWords(line).includes("") && !UNSPACED.test(line.slice(-1))) return [];
  const unused = thread.ofLastAnswer.filter((term) => !fold(line).includes(fold(term)));
  return unused.slice(0, MAX_TERM_ROWS).map((term) => afterLine(line, term));
}

/** What a remote model is told: the terms that fit the begun word, and the last answer's best. */
export function termsToSend(line: string, thread: ThreadTerms): string[] {
  return [...new Set([...termsForBegunWord(line, thread).terms, ...thread.ofLastAnswer.slice(0, BEST_SENT)])];
}

/** A name can be begun at any of its words. */
function endingsOf(term: string): string[] {
  const words = term.split(/(?<=[ -])/);
  return words.map((_, index) => words.slice(index).join(""));
}

/** The term's own spelling is written, unless its only capital may be that of a sentence's start. */
function asTyped(term: string, begun: string): string {
  const hasInnerCapital = /\p{Lu}/u.test(term.slice(1));
  if (hasInnerCapital) return term;
  const initial = term.charAt(0);
  return (beginsWithCapital(begun) ? initial.toUpperCase() : initial.toLowerCase()) + term.slice(1);
}

/** The line may end in the first words of the name already. */
function afterLine(line: string, term: string): string {
  const untyped =
    endingsOf(term).findLast((ending) => fold(line).endsWith(fold(term.slice(0, -ending.length)))) ?? term;
  return line ? line + gapBetween(line, untyped) + untyped : term;
}
