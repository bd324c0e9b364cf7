// The table of typing saved in English, for either guess: the ideal typist at several thresholds, the one who makes typos,
// the one who has a space added, and the one with a history of their own.
import { readQuestions } from "../playground/questions";
import type { Curve } from "./chart";
import { compare, replay, type Conditions } from "./guessing";
import {
  NO_TALLY,
  right,
  saved,
  spread,
  TALLY_HEADING,
  tallyCells,
  THRESHOLDS,
  type Tally,
  type Task,
} from "./ideal-typist";
import { percent, printTable, verdict } from "./report";

export const OWN_QUESTIONS = 150;
const MIN_HISTORY = 25;

type Target = [saved: number, right: number];

export interface Trial {
  name: string;
  modelAfter?: Conditions["modelAfter"];
  /** The threshold that the product has. */
  threshold: number;
  followUps: readonly Task[];
  first: readonly Task[];
  /** A file with a user, a date and a question on each line. */
  usersFile: string | undefined;
  targets: { followUps: Target; typos?: Target; first?: Target };
}

export async function benchTypists(trial: Trial): Promise<Curve> {
  const { name, modelAfter, followUps, first, usersFile, targets } = trial;
  const variations = [
    {},
    { typos: true },
    { addsSpace: true },
    ...THRESHOLDS.map((other) => ({ caution: other - trial.threshold })),
  ];
  const [shipped = NO_TALLY, clumsy = NO_TALLY, spaced = NO_TALLY, ...points] = await compare(
    followUps,
    variations.map((variation) => ({ ...variation, modelAfter })),
  );
  const rows = [
    ["Questions", ...TALLY_HEADING],
    typistRow(`${followUps.length} follow-ups`, shipped, targets.followUps),
    typistRow("  by the typist who makes typos", clumsy, targets.typos),
    typistRow("  with a space added", spaced),
    ...points.map((tally, index) => typistRow(`  from a probability of ${THRESHOLDS[index] ?? ""}`, tally)),
    typistRow(`${first.length} first questions`, await replay(first, { modelAfter }), targets.first),
  ];
  const own = spread(usersFile ? tasksWithHistory(usersFile) : [], OWN_QUESTIONS);
  if (own.length > 0) {
    const asStrangers = own.map((task) => ({ ...task, past: [] }));
    rows.push(typistRow(`${own.length} users' questions`, await replay(asStrangers, { modelAfter })));
    rows.push(typistRow("  with their own history", await replay(own, { modelAfter })));
  }
  printTable(`Typing saved, held out: ${name}`, rows);
  return { name, points, shipped };
}

function typistRow(label: string, tally: Tally, target?: Target): string[] {
  if (!target) return [label, ...tallyCells(tally)];
  const [minSaved, minRight] = target;
  const isMet = saved(tally) >= minSaved && right(tally) >= minRight;
  return [label, ...tallyCells(tally), verdict(`${percent(minSaved, 1)} and ${percent(minRight, 1)}`, isMet)];
}

/** The questions of every other user, each with all that they had asked before, once that is enough. */
export function tasksWithHistory(file: string): Task[] {
  const byUser = new Map<string, string[]>();
  for (const line of readQuestions(file)) {
    const [user = "", , question = ""] = line.split("\t");
    byUser.set(user, [...(byUser.get(user) ?? []), question]);
  }
  const heldOut = [...byUser.values()].filter((_, index) => index % 2 === 1);
  const tasks = heldOut.flatMap((questions) =>
    questions.map((question, index) => ({ question, before: [], past: questions.slice(0, index).reverse() })),
  );
  return tasks.filter(({ past }) => past.length >= MIN_HISTORY);
}
