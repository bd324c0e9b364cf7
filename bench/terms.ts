// How well the terms of a thread are finished and listed, and what remembering those of other threads costs.
import type { Conversation } from "../playground/conversation";
import { languagesFor } from "../playground/word-lists";
import { KEYSTROKE_MS } from "../src/core/guess/costs";
import { cluesFor } from "../src/core/guess/guess-from";
import { askedOnce, MAX_TERMS } from "../src/core/history/question";
import { cluesOf } from "../src/core/language/clues";
import { wordKey } from "../src/core/language/words";
import { rankTerms, termRows, type ThreadTerms } from "../src/core/terms/listing";
import { rememberedTerms } from "../src/core/terms/remembered";
import { termsOf } from "../src/core/terms/terms";
import { RARE_SHARE } from "../src/core/terms/vocabulary";
import { boxesOfOneUser, compare, type Conditions } from "./guessing";
import { NO_TALLY, spread, threadOf, timeSaved, type Task } from "./ideal-typist";
import { percent, printTable, progress, verdict } from "./report";

const MIN_LISTED = 0.7;
const CONVERSATIONS_REMEMBERED = 200;
const MAX_TIME_LOST = 0.003;
// The language model takes seconds for each term.
const MODEL_SAMPLE = 60;

/** A rare word of seven letters or more that a follow-up takes from its thread. */
export interface TermUse {
  task: Task;
  /** The follow-up before the word. */
  before: string;
  word: string;
}

export function termUsesIn(tasks: readonly Task[]): TermUse[] {
  return tasks.flatMap((task) => {
    const thread = threadOf(task.before);
    const languages = languagesFor(cluesFor(task.question, { thread, past: [] }));
    const isTerm = (key: string): boolean =>
      thread.words.uses(key) > 0 && languages.every(({ lexicon }) => lexicon.shareOf(key) < RARE_SHARE);
    const words = [...task.question.matchAll(/(?<=^|\s)\p{L}{7,}/gu)].filter(([word]) => isTerm(wordKey(word)));
    return words.map(({ 0: word, index }) => ({ task, before: task.question.slice(0, index), word }));
  });
}

export function termsIn({ before }: Task): ThreadTerms {
  const thread = threadOf(before);
  const languages = languagesFor(cluesFor("", { thread, past: [] }));
  return rankTerms(thread.passages.map((passage) => ({ ...passage, terms: termsOf(passage, languages) })));
}

/** The terms are remembered from the `others`, as if all had been read today. */
export async function benchTerms(
  sets: Record<string, readonly Task[]>,
  others: readonly Conversation[],
): Promise<void> {
  const terms = rememberedTerms();
  const remembered = spread(others, CONVERSATIONS_REMEMBERED);
  for (const { question, answer } of remembered.flatMap(({ turns }) => turns)) {
    const best = termsOf({ text: answer }, languagesFor(cluesOf("", [answer]))).slice(0, MAX_TERMS);
    terms.addTermsOf({ ...askedOnce(question, 0), terms: best.map(({ text }) => text) }, 0);
  }
  for (const [name, tasks] of Object.entries(sets).filter(([, each]) => each.length > 0)) {
    const uses = termUsesIn(tasks);
    const listed = uses.filter(isListed).length;
    const typist = { keyMs: KEYSTROKE_MS.average, savesTime: true };
    const tallies = await compare(tasks, [typist, { ...typist, terms }]);
    const [plain = 0, withTerms = 0] = [0, 1].map((index) => timeSaved(tallies[index] ?? NO_TALLY, typist.keyMs));
    printTable(`Terms in ${tasks.length} ${name}, held out`, [
      [
        "Listed after their first letter",
        `${listed} of ${uses.length}`,
        verdict(percent(MIN_LISTED, 1), listed >= MIN_LISTED * uses.length),
      ],
      ["Time that the average typist saves", percent(plain, 1)],
      [
        `The same with the terms of ${remembered.length} other conversations`,
        percent(withTerms, 1),
        verdict("0.3 of a point less", plain - withTerms <= MAX_TIME_LOST),
      ],
    ]);
  }
}

function isListed({ task, before, word }: TermUse): boolean {
  const rows = termRows(before + word.charAt(0), termsIn(task));
  return rows.some((row) => wordKey(row).startsWith(wordKey(before + word)));
}

export async function benchTermsFinished(
  sets: Record<string, readonly Task[]>,
  modelAfter: Conditions["modelAfter"],
): Promise<void> {
  const rows = [["Questions", "Terms", "Word counts", "With the language model"]];
  for (const [name, tasks] of Object.entries(sets).filter(([, each]) => each.length > 0)) {
    const uses = spread(termUsesIn(tasks), MODEL_SAMPLE);
    const byCounts = await countFinished(uses, {});
    const withModel = await countFinished(uses, { modelAfter });
    rows.push([name, ...[uses.length, byCounts, withModel].map(String), verdict("no fewer", withModel >= byCounts)]);
  }
  printTable("Terms that a ghost finishes for the average typist, held out", rows);
}

async function countFinished(uses: readonly TermUse[], conditions: Conditions): Promise<number> {
  let count = 0;
  for (const [done, { task, before, word }] of uses.entries()) {
    progress("typing terms", done, uses.length);
    const box = boxesOfOneUser({ ...conditions, keyMs: KEYSTROKE_MS.average, savesTime: true })(task);
    // The text before the word is entered at once.
    const keys = [before, ...Array.from(word)];
    for (const [typed, key] of keys.slice(0, -1).entries()) {
      const ghost = await box.type(key);
      if (!ghost || !wordKey(ghost).startsWith(wordKey(word.slice(typed)))) continue;
      count++;
      break;
    }
  }
  return count;
}
