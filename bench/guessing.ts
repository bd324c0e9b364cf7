// The benchmark's typists with the real guess, in Node.
import { cluesFor, guessFrom, type GuessInputs } from "../src/core/guess/guess-from";
import { corpus, type Corpus } from "../src/core/guess/ngram/corpus";
import { WHEN_LIKELY, whenItSavesTime } from "../src/core/guess/policy";
import { cautionFor, NO_SCORE, scored, type Score } from "../src/core/guess/score";
import { historyIndex, type HistoryIndex } from "../src/core/history/history-index";
import { pastGhost } from "../src/core/history/past-ghost";
import { askedOnce } from "../src/core/history/question";
import { keyOf } from "../src/core/text/text";
import { weighLanguages } from "../src/core/language/detection";
import { languagesFor, markers } from "../playground/word-lists";
import { NO_TALLY, threadOf, typeOut, type Tally, type Task } from "./ideal-typist";
import { progress } from "./report";
import { simulatedBox, type SimulatedBox } from "./simulated-box";
import { typeWithTypos } from "./clumsy-typist";

export interface Conditions {
  /** The browser's languages. */
  languageTags?: readonly string[];
  modelAfter?: GuessInputs["modelAfter"];
  addsSpace?: boolean;
  /** The ideal typist needs this long for a key. Without it they take every right ghost. */
  keyMs?: number;
  /** Ghosts show when they save that typist time, and not whenever they are likely. */
  savesTime?: boolean;
  /** The typist is the one who makes typos, and not the ideal one. */
  typos?: boolean;
  /** Ghosts also come from past questions, or from those and from any of their sentences. */
  recalls?: "questions" | "sentences";
  /** The remembered terms of other conversations. */
  terms?: Corpus;
  /** A fixed change to the threshold, in place of the one that the guess's own score gives. */
  caution?: number;
}

/**
 * Types the tasks under each of some conditions, and returns a tally for each. They take turns at every task, so that the
 * language model reads each thread once.
 */
export async function compare(tasks: readonly Task[], conditions: readonly Conditions[]): Promise<Tally[]> {
  const users = conditions.map((each) => ({ ...each, boxFor: boxesOfOneUser(each), tally: NO_TALLY }));
  for (const [number, task] of tasks.entries()) {
    progress("typing with the guess", number, tasks.length);
    for (const user of users) {
      const box = user.boxFor(task);
      const { question } = task;
      user.tally = await (user.typos
        ? tallyWithSlips(question, number, box, user.tally)
        : typeOut(question, box, user.tally, user.keyMs));
      box.enter();
    }
  }
  return users.map(({ tally }) => tally);
}

export async function replay(tasks: readonly Task[], conditions: Conditions = {}): Promise<Tally> {
  const [tally = NO_TALLY] = await compare(tasks, [conditions]);
  return tally;
}

/** Returns a function that gives an ask box for a task. The guess's score carries over from each box to the next. */
export function boxesOfOneUser(conditions: Conditions): (task: Task) => SimulatedBox {
  const { languageTags = ["en"], modelAfter, addsSpace, recalls, keyMs, savesTime, terms = corpus() } = conditions;
  const scores = new Map<string, Score>();
  const scoreIn = (code: string): Score => scores.get(code) ?? NO_SCORE;
  const caution = (code: string): number => conditions.caution ?? cautionFor(scoreIn(code));
  return ({ before, past = [] }) => {
    const around = { thread: threadOf(before, languageTags), past, addsSpace };
    const history = corpus();
    for (const text of past.toReversed()) history.add(text, 1, "question");
    const index = indexOf(recalls ? past : []);
    if (recalls === "questions") index.withSentenceLike = () => [];
    return simulatedBox(
      (draft, isShowing, misses) => {
        const rest = recalls ? pastGhost(draft, index) : null;
        if (rest) return Promise.resolve({ kind: "past", rest });
        // No guess replaces a ghost that is being typed through.
        if (isShowing) return Promise.resolve(null);
        const clues = cluesFor(draft, around);
        const weights = weighLanguages(clues, languagesFor(clues));
        const policy = savesTime && keyMs ? whenItSavesTime(keyMs, misses) : WHEN_LIKELY;
        return guessFrom(
          draft,
          { ...around, history, terms, weights, markers: markers(), caution, modelAfter },
          policy,
        );
      },
      ({ languageCode, wasRight }) => scores.set(languageCode, scored(scoreIn(languageCode), wasRight)),
    );
  };
}

/** An index of some past questions, which come the latest first. */
export function indexOf(questions: readonly string[]): HistoryIndex {
  return historyIndex(questions.map((text, age) => ({ ...askedOnce(text, -age), key: keyOf(text) })));
}

async function tallyWithSlips(question: string, number: number, box: SimulatedBox, before: Tally): Promise<Tally> {
  const plainBox = simulatedBox(
    () => Promise.resolve(null),
    () => undefined,
  );
  const unaided = await typeWithTypos(question, number, plainBox);
  const { pressed, taken, shown } = await typeWithTypos(question, number, box);
  return {
    keys: before.keys + unaided.pressed,
    keysTaken: before.keysTaken + unaided.pressed - (pressed - taken),
    taken: before.taken + taken,
    shown: before.shown + shown,
  };
}
