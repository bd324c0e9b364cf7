// How much time the guess saves three typists, when it speaks only to save time and when it speaks whenever it is likely.
import { KEYSTROKE_MS } from "../src/core/guess/costs";
import { compare, type Conditions } from "./guessing";
import { NO_TALLY, saved, spread, timeSaved, type Tally, type Task } from "./ideal-typist";
import { percent, printTable, verdict } from "./report";

type Typist = keyof typeof KEYSTROKE_MS;

// The language model takes seconds for each question.
const MODEL_SAMPLE = 80;

const TYPISTS = ["slow", "average", "fast"] as const;

interface Target {
  /** The least time saved, given what "Whenever it is likely" saves. */
  time: (whenLikely: number, hasModel: boolean) => number;
  /** The most ghosts, as a share of those that it shows. */
  ghosts: number;
}

const TARGETS: Record<Typist, Target> = {
  slow: { time: (whenLikely) => whenLikely, ghosts: 1 },
  average: { time: (whenLikely, hasModel) => whenLikely + (hasModel ? 0.02 : 0.01), ghosts: 2 / 3 },
  fast: { time: (_, hasModel) => (hasModel ? 0.05 : 0.02), ghosts: 0.4 },
};

interface Timed {
  typist: Typist;
  savesTime: Tally;
  whenLikely: Tally;
}

/** Each typist types the tasks under both settings. */
async function timeTypists(tasks: readonly Task[], conditions: Conditions): Promise<Timed[]> {
  const users = TYPISTS.flatMap((typist) =>
    [true, false].map((savesTime) => ({ ...conditions, keyMs: KEYSTROKE_MS[typist], savesTime })),
  );
  const tallies = await compare(tasks, users);
  return TYPISTS.map((typist, number) => {
    const [savesTime = NO_TALLY, whenLikely = NO_TALLY] = tallies.slice(2 * number);
    return { typist, savesTime, whenLikely };
  });
}

export async function benchTimeSaved(
  sets: Record<string, readonly Task[]>,
  modelAfter?: Conditions["modelAfter"],
): Promise<void> {
  for (const [name, all] of Object.entries(sets).filter(([, each]) => each.length > 0)) {
    const tasks = modelAfter ? spread(all, MODEL_SAMPLE) : all;
    const cells = (tally: Tally, typist: Typist): string[] => [
      percent(timeSaved(tally, KEYSTROKE_MS[typist]), 1),
      percent(saved(tally), 1),
      (tally.shown / tasks.length).toFixed(1),
    ];
    const rows = [
      ["Typist", "When it saves time: time", "keys", "ghosts", "Whenever it is likely: time", "keys", "ghosts"],
    ];
    for (const timed of await timeTypists(tasks, { modelAfter })) {
      const { typist, savesTime, whenLikely } = timed;
      rows.push([
        typist,
        ...cells(savesTime, typist),
        ...cells(whenLikely, typist),
        ...verdicts(timed, modelAfter !== undefined),
      ]);
    }
    printTable(
      `Time saved on ${tasks.length} ${name}, held out, ${modelAfter ? "with the language model" : "by word counts"}`,
      rows,
    );
  }
}

function verdicts({ typist, savesTime, whenLikely }: Timed, hasModel: boolean): string[] {
  const keyMs = KEYSTROKE_MS[typist];
  const { time, ghosts } = TARGETS[typist];
  const minTime = time(timeSaved(whenLikely, keyMs), hasModel);
  return [
    verdict(percent(minTime, 1), timeSaved(savesTime, keyMs) >= minTime),
    verdict(`${percent(ghosts, 1)} of the ghosts`, savesTime.shown <= ghosts * whenLikely.shown),
  ];
}
