// A past question and its rank. The rank is frecency: each asking counts, and counts half as much a month later.

/** An import fills the history up to this many questions. A question that the user asks is stored even beyond that. */
export const MAX_QUESTIONS = 200_000;

export const MAX_TERMS = 30;

const HALF_LIFE_MS = 30 * 24 * 3_600_000;
const REPEAT_WINDOW_MS = 5 * 60_000;
// A file may have rounded a score by this much.
const ROUNDING = 1e-4;
const LONG_QUESTION_LENGTH = 100;

/**
 * `score` is log2 of the sum of 2^(time / half-life) over each time the question was asked. All scores decay alike,
 * so their order holds without any being rewritten. `askedAt` is the last time that counted.
 */
export interface Question {
  text: string;
  score: number;
  askedAt: number;
  /** The real time is not known, and `askedAt` only sets the rank. */
  undated?: true;
  /** The id of the thread in which it was last asked. */
  thread?: string;
  /** Much of it was pasted, so it is never sent, even when it is taken into a draft again. */
  pasted?: true;
  /** The best terms of its answer in that thread. */
  terms?: string[];
}

export interface KeyedQuestion extends Question {
  key: string;
}

export function askedOnce(text: string, at: number): Question {
  return { text, score: at / HALF_LIFE_MS, askedAt: at };
}

/** A question of unknown age ranks as if asked a half-life ago, which puts it below recent ones. */
export function undated(text: string, now: number): Question {
  return { ...askedOnce(text, now - HALF_LIFE_MS), undated: true };
}

/** The question keeps its spelling, and its thread until a new one is known. */
export function askedAgain(before: Question, at: number): Question {
  if (Math.abs(at - before.askedAt) < REPEAT_WINDOW_MS) return before;
  const once = at / HALF_LIFE_MS;
  // This is log2(2^before + 2^once), written so that neither power overflows.
  const score = Math.max(before.score, once) + Math.log2(1 + 2 ** -Math.abs(before.score - once));
  const again = inThread({ text: before.text, score, askedAt: at }, before.thread);
  return asPasted(withTerms(again, before.terms), before.pasted);
}

/** Like `askedAgain`, but a repeat that is too soon to count replaces the last asking, so the question is still the latest. */
export function askedNow(before: Question, at: number): Question {
  const again = askedAgain(before, at);
  if (again !== before || at <= before.askedAt) return again;
  const shareOf = (time: number): number => 2 ** (time / HALF_LIFE_MS - before.score);
  return { ...before, score: before.score + Math.log2(1 + shareOf(at) - shareOf(before.askedAt)), askedAt: at };
}

/** Moves a question to a thread. Its terms lead back to the old thread's answer, so they are dropped. */
export function inThread<Asked extends Question>(question: Asked, thread: string | undefined): Asked {
  if (thread === undefined || thread === question.thread) return question;
  return { ...withTerms(question, undefined), thread };
}

export function withTerms<Asked extends Question>(question: Asked, terms: string[] | undefined): Asked {
  if (terms === question.terms) return question;
  const changed = { ...question, terms };
  if (!terms) delete changed.terms;
  return changed;
}

/** A question that has once been pasted stays so. */
export function asPasted(question: Question, isPasted: boolean | undefined): Question {
  return isPasted && !question.pasted ? { ...question, pasted: true } : question;
}

export function isRepeated({ score, askedAt }: Question): boolean {
  // One asking gives exactly this score.
  return score > askedAt / HALF_LIFE_MS + ROUNDING;
}

/** A lower bound on how many times it was asked, since askings that are months old have decayed. */
export function timesAsked({ score, askedAt }: Question): number {
  return Math.ceil(2 ** (score - askedAt / HALF_LIFE_MS - ROUNDING));
}

/** Whether it is long enough to be an instruction, which people use again with another name in it. */
export function isLong({ text }: Question): boolean {
  return text.length >= LONG_QUESTION_LENGTH;
}

export function byRank(a: Question, b: Question): number {
  return b.score - a.score;
}
