// How much typing the guess saves in each language, with word counts alone and with the language model.
import { existsSync, readdirSync } from "node:fs";
import { join, parse } from "node:path";
import { KEYSTROKE_MS } from "../src/core/guess/costs";
import { LANGUAGES } from "../src/core/language/languages";
import { readQuestions } from "../playground/questions";
import { readThreads } from "../playground/threads";
import { compare, replay } from "./guessing";
import { NO_TALLY, right, saved, tasksOf, timeSaved, type Tally, type Task } from "./ideal-typist";
import { realPredictor } from "./real-model";
import { percent, printTable, verdict } from "./report";

type Target = [saved: number, right: number];

const FIRST_QUESTIONS = { counts: [0.1, 0.58], model: [0.15, 0.6] } satisfies Record<string, Target>;
const TARGETS: Partial<Record<string, { counts: Target; model: Target }>> = {
  "de first questions": FIRST_QUESTIONS,
  "es first questions": FIRST_QUESTIONS,
  "fr first questions": FIRST_QUESTIONS,
  "id first questions": FIRST_QUESTIONS,
  "fr follow-ups": { counts: [0.11, 0.5], model: [0.18, 0.6] },
};
const MIN_RIGHT = 0.5;

/** The `folder` has first questions in CODE.txt, and conversations in CODE.jsonl. The held-out half of each is typed. */
export async function benchLanguages(folder: string, hasModel: boolean): Promise<void> {
  const modelAfter = hasModel ? await realPredictor() : undefined;
  const rows = [["Questions", "Count", "Saved", "Right", "", "With the model: Saved", "Right"]];
  for (const { code, name, tasks } of setsIn(folder)) {
    const languageTags = ["en", code];
    const counts = await replay(tasks, { languageTags });
    const target = TARGETS[name];
    const row = [name, String(tasks.length), ...cells(counts, target?.counts ?? [0, MIN_RIGHT])];
    if (modelAfter && LANGUAGES.some((language) => language.code === code && language.model)) {
      const mixed = await replay(tasks, { languageTags, modelAfter });
      row.push(...cells(mixed, target?.model ?? [saved(counts), MIN_RIGHT]));
    }
    rows.push(row);
  }
  printTable(
    "Typing saved by language (an ideal typist, an empty history, a browser in English and that language)",
    rows,
  );
}

/** The same sets in time, by word counts. */
export async function benchTimeByLanguage(folder: string): Promise<void> {
  const rows = [["Questions", "Count", "Slow", "Average", "Fast"]];
  for (const { code, name, tasks } of setsIn(folder)) {
    const typists = Object.values(KEYSTROKE_MS).map((keyMs) => ({
      languageTags: ["en", code],
      keyMs,
      savesTime: true,
    }));
    const tallies = await compare(tasks, typists);
    const shares = typists.map(({ keyMs }, number) => timeSaved(tallies[number] ?? NO_TALLY, keyMs));
    const nobodyLoses = verdict("nobody loses", Math.min(...shares) >= 0);
    rows.push([name, String(tasks.length), ...shares.map((share) => percent(share, 1)), nobodyLoses]);
  }
  printTable("Time saved by language, by word counts", rows);
}

function setsIn(folder: string): { code: string; name: string; tasks: Task[] }[] {
  const files = readdirSync(folder).filter((file) => /\.(?:txt|jsonl)$/.test(file));
  const codes = new Set(files.map((file) => parse(file).name));
  const sets = [...codes].sort().flatMap((code) => {
    const threads = join(folder, `${code}.jsonl`);
    const questions = join(folder, `${code}.txt`);
    const { first, heldOut } = tasksOf(
      existsSync(threads) ? readThreads(threads) : [],
      existsSync(questions) ? readQuestions(questions) : [],
    );
    return [
      { code, name: `${code} first questions`, tasks: first },
      { code, name: `${code} follow-ups`, tasks: heldOut },
    ];
  });
  return sets.filter(({ tasks }) => tasks.length > 0);
}

function cells(tally: Tally, [minSaved, minRight]: Target): string[] {
  if (tally.shown === 0) return [percent(0, 1), "none shown", verdict("silent", minSaved === 0)];
  const isMet = saved(tally) >= minSaved && right(tally) >= minRight;
  const target = `${percent(minSaved, 1)} and ${percent(minRight, 1)}`;
  return [percent(saved(tally), 1), percent(right(tally), 1), verdict(target, isMet)];
}
