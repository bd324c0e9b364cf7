// How much the guess saves a typist who slips, one who has a space added, and one with a history of their own.
import { readQuestions } from "../playground/questions";
import { replay, replayWithSlips, type Conditions } from "./guessing";
import { right, saved, spread, type Task, type Tasks } from "./ideal-typist";
import { realPredictor } from "./real-model";
import { percent, printTable, verdict } from "./report";

const FOLLOW_UPS = 300;
const OWN_QUESTIONS = 200;
const MIN_HISTORY = 25;

interface Result {
  saved: number;
  right: number;
}

export async function benchEditing(
  { heldOut }: Tasks,
  usersFile: string | undefined,
  hasModel: boolean,
): Promise<void> {
  const followUps = spread(heldOut, FOLLOW_UPS);
  const own = spread(usersFile ? tasksWithHistory(usersFile) : [], OWN_QUESTIONS);
  const strangers = own.map((task) => ({ ...task, past: [] }));
  const guesses: [name: string, conditions: Conditions, target: number][] = [["Word counts", {}, 0.255]];
  if (hasModel) guesses.push(["Language model", { modelAfter: await realPredictor() }, 0.38]);

  for (const [name, conditions, target] of guesses) {
    const ideal = async (tasks: readonly Task[], addsSpace = false): Promise<Result> => {
      const tally = await replay(tasks, { ...conditions, addsSpace });
      return { saved: saved(tally), right: right(tally) };
    };
    const slipping = await replayWithSlips(followUps, conditions);
    const rows = [
      ["Typist", "Saved", "Right"],
      [`Ideal, on ${followUps.length} follow-ups`, ...cells(await ideal(followUps))],
      ["  who slips and goes back", ...cells(slipping), verdict(percent(target, 1), slipping.saved >= target)],
      ["  with a space added", ...cells(await ideal(followUps, true))],
    ];
    if (own.length > 0) {
      rows.push([`Ideal, on ${own.length} users' first questions`, ...cells(await ideal(strangers))]);
      rows.push(["  with their own history", ...cells(await ideal(own))]);
    }
    printTable(`${name}, held out`, rows);
  }
}

function cells(result: Result): string[] {
  return [percent(result.saved, 1), percent(result.right, 1)];
}

/** The questions of every other user, each with all that they had asked before, once that is enough. */
function tasksWithHistory(file: string): Task[] {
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
