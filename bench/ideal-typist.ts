// The typist of "typing saved": after each key they look at the ghost, and take it if it is what they meant to type.
import { GLANCE_MS, keystrokesFor, savedMs, TAKING_MS } from "../src/core/guess/costs";
import { isLongEnough } from "../src/core/guess/policy";
import { readThread, type Thread } from "../src/core/guess/thread";
import { takesPlaceOfSpace } from "../src/core/box/added-space";
import { MAX_LINE_LENGTH } from "../src/core/text/text";
import type { Conversation, Turn } from "../playground/conversation";
import { percent } from "./report";

/** A question, and the turns that are on screen as it is typed. */
export interface Task {
  question: string;
  before: Turn[];
  /** The user's past questions, the latest first. */
  past?: readonly string[];
}

export interface Tally {
  /** The keys that the questions take with no extension. */
  keys: number;
  /** The keys that the taken ghosts stood for. */
  keysTaken: number;
  taken: number;
  shown: number;
}

/** An ask box, real or not. Each action returns the ghost that then shows. */
export interface Box {
  type(key: string): Promise<string | null>;
  tab(): Promise<string | null>;
}

/** The points of the chart of Saved against Right. */
export const THRESHOLDS = [0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8];

export const NO_TALLY: Tally = { keys: 0, keysTaken: 0, taken: 0, shown: 0 };

function fitsOneLine(question: string): boolean {
  return question.length <= MAX_LINE_LENGTH && !question.includes("\n");
}

export interface Tasks {
  heldOut: Task[];
  first: Task[];
}

/** Every other conversation, and every other first question, was used for tuning. The rest are held out. */
export function tasksOf(conversations: readonly Conversation[], questions: readonly string[]): Tasks {
  const half = <T>(items: readonly T[], which: 0 | 1): T[] =>
    items.filter((_, index) => items.length === 1 || index % 2 === which);
  const firsts = questions.filter(fitsOneLine).map((question) => ({ question, before: [] }));
  return {
    heldOut: followUps(half(conversations, 1)),
    first: half(firsts, 1),
  };
}

function followUps(conversations: readonly Conversation[]): Task[] {
  const tasks = conversations.flatMap(({ turns }) =>
    turns.map(({ question }, index) => ({ question, before: turns.slice(0, index) })),
  );
  return tasks.filter(({ question, before }) => before.length > 0 && fitsOneLine(question));
}

/** `count` of `items`, evenly spread. */
export function spread<T>(items: readonly T[], count: number): T[] {
  return items.filter((_, index) => (index * count) % items.length < count);
}

/** The thread as the worker has it once a tab has sent these turns. */
export function threadOf(turns: readonly Turn[], languageTags: readonly string[] = []): Thread {
  const passages = turns.flatMap(({ question, answer }) => [
    { text: question, isQuestion: true },
    { text: answer, isQuestion: false },
  ]);
  return readThread(passages.reverse(), languageTags);
}

/** How much of the text that is `left` to type a ghost gives. It gives none if it is wrong, or too short to bother. */
export function lengthGiven(ghost: string, left: string): number {
  const words = ghost.trimEnd();
  if (!isLongEnough(ghost) || !left.toLowerCase().startsWith(words.toLowerCase())) return 0;
  const next = left.charAt(words.length);
  if (words === ghost || next === " ") return ghost.length;
  // A space that the ghost adds does no harm at the end, and gives way to a mark.
  return next === "" || takesPlaceOfSpace(next, "") ? words.length : 0;
}

/** A typist who needs `keyMs` for a key takes a ghost only if that is quicker than typing it. */
export async function typeOut(question: string, box: Box, before: Tally, keyMs = Infinity): Promise<Tally> {
  const tally = { ...before, keys: before.keys + keystrokesFor(question) };
  let left = question;
  let ghost: string | null = null;
  while (left) {
    const [key = ""] = left;
    let typedThrough: string | undefined;
    const given = ghost ? lengthGiven(ghost, left) : 0;
    const keysGiven = keystrokesFor(left.slice(0, given));
    if (savedMs(keysGiven, keyMs) > 0) {
      tally.taken++;
      tally.keysTaken += keysGiven;
      left = left.slice(given);
      ghost = await box.tab();
    } else {
      typedThrough = ghost?.slice(key.length);
      left = left.slice(key.length);
      ghost = await box.type(key);
    }
    // One that shows when the question is whole is wrong, and counts.
    if (ghost && ghost !== typedThrough) tally.shown++;
  }
  return tally;
}

export function saved({ keys, keysTaken, taken }: Tally, keysPerTab = 1): number {
  return (keysTaken - keysPerTab * taken) / (keys || 1);
}

/** The share of their time that a typist who needs `keyMs` for a key has saved. */
export function timeSaved({ keys, keysTaken, taken, shown }: Tally, keyMs: number): number {
  const spent = (keys - keysTaken + taken) * keyMs + taken * TAKING_MS + (shown - taken) * GLANCE_MS;
  return 1 - spent / (keys * keyMs);
}

export function right({ taken, shown }: Tally): number {
  return taken / (shown || 1);
}

export const TALLY_HEADING = ["Saved", "Right", "Mean length taken", "Saved if Tab costs 2"];

export function tallyCells(tally: Tally): string[] {
  const length = (tally.keysTaken / (tally.taken || 1)).toFixed(1);
  return [percent(saved(tally), 1), percent(right(tally), 1), length, percent(saved(tally, 2), 1)];
}
