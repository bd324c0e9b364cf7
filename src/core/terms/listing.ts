// Decides which of a thread's terms are listed for a line, and makes a row of each.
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

export interface PassageWithTerms extends Passage {
  terms: readonly Term[];
}

export interface ThreadTerms {
  /** Both lists are sorted best first. */
  ofLastAnswer: string[];
  all: Term[];
}

/** The `passages` come the newest first. */
export function rankTerms(passages: readonly PassageWithTerms[]): ThreadTerms {
  const byKey = new Map<string, Term>();
  for (const [age, { terms }] of passages.entries()) {
    const weight = Math.max(FADED_WEIGHT, FADING ** age);
    for (const term of terms) {
      const newer = byKey.get(wordKey(term.text));
      byKey.set(wordKey(term.text), { ...(newer ?? term), score: (newer?.score ?? 0) + weight * term.score });
    }
  }
  const all = [...byKey.values()].sort((a, b) => b.score - a.score);
  const lastAnswer = passages.find(({ isQuestion }) => !isQuestion)?.terms ?? [];
  return { ofLastAnswer: lastAnswer.map(({ text }) => text), all };
}

/** The best terms that go on from the word that `line` ends in, and that word's letters. */
function termsForBegunWord(line: string, { all }: ThreadTerms): { begun: string; terms: string[] } {
  for (const begun of begunWords(line).filter(Boolean)) {
    const terms = new Set<string>();
    for (const { text, isName } of all) {
      const fitting = suffixesOf(text).find((suffix) => restOf(suffix, begun));
      if (fitting) terms.add(asTyped(fitting, begun, isName));
      if (terms.size === MAX_TERM_ROWS) break;
    }
    if (terms.size > 0) return { begun, terms: [...terms] };
  }
  return { begun: "", terms: [] };
}

/** Each row is the line with one term. */
export function termRows(line: string, thread: ThreadTerms): string[] {
  const { begun, terms } = termsForBegunWord(line, thread);
  if (begun) return terms.map((term) => line.slice(0, -begun.length) + term);
  // In a script without spaces, a word may begin anywhere.
  if (line && !begunWords(line).includes("") && !UNSPACED.test(line.slice(-1))) return [];
  const unused = thread.ofLastAnswer.filter((term) => !fold(line).includes(fold(term)));
  // The line may end in the first words of a name.
  const restsOfNames = unused.flatMap((term) =>
    suffixesOf(term)
      .slice(1)
      .filter((suffix) => fold(line).endsWith(fold(term.slice(0, -suffix.length)))),
  );
  const fitting = /['’]$/.test(line) ? unused.filter((term) => /^[aeiouyh]/.test(fold(term))) : unused;
  const next = restsOfNames.length > 0 ? restsOfNames : fitting;
  return next.slice(0, MAX_TERM_ROWS).map((term) => (line ? line + gapBetween(line, term) + term : term));
}

/** The terms that a remote model is sent: those that fit the begun word, and the last answer's best. */
export function termsToSend(line: string, thread: ThreadTerms): string[] {
  return [...new Set([...termsForBegunWord(line, thread).terms, ...thread.ofLastAnswer.slice(0, BEST_SENT)])];
}

/** A term can be begun at any of its words but a particle, and an Arabic one after the "and" or "with" that is joined to it. */
function suffixesOf(term: string): string[] {
  const words = term.split(/(?<=[ -])(?!\p{Ll}{1,3}[ -])|(?<=^[وفبك])(?=ال|[أإ])/u);
  return words.map((_, index) => words.slice(index).join(""));
}

/** A name keeps its capital. Any other word begins as it was typed, unless it is an identifier such as "iPhone". */
function asTyped(term: string, begun: string, isName: boolean): string {
  if (/\p{Lu}/u.test(term.slice(1)) || (isName && beginsWithCapital(term))) return term;
  const initial = term.charAt(0);
  return (beginsWithCapital(begun) ? initial.toUpperCase() : initial.toLowerCase()) + term.slice(1);
}
