import "../playground/no-browser";
import { writeFile } from "node:fs/promises";
import { cpus } from "node:os";
import { basename } from "node:path";
import { parseArgs } from "node:util";
import { buildSite } from "../playground/build";
import { fetchModel } from "../playground/model-files";
import { readQuestions } from "../playground/questions";
import { readThreads } from "../playground/threads";
import { MODELS } from "../src/local-model/models/catalog";
import { benchAgreement } from "./agreement";
import { savedChart, type Curve } from "./chart";
import { benchDeviceSaved } from "./device-saved";
import { benchDeviceSpeed } from "./device-speed";
import { benchFinding } from "./finding";
import { benchGuessSpeed } from "./guess-speed";
import { tasksOf } from "./ideal-typist";
import { benchHistory } from "./history-rows";
import { benchImport } from "./import-speed";
import { benchKernel } from "./kernel-speed";
import { benchLanguages, benchTimeByLanguage } from "./languages";
import { benchListInThread } from "./list-in-thread";
import { benchLongHistory } from "./long-history";
import { benchModelRows } from "./model-rows";
import { benchPageCost } from "./page-cost";
import { benchGuard } from "./guard";
import { realPredictor } from "./real-model";
import { benchAtRealPace } from "./real-pace";
import { benchRecall } from "./recall";
import { benchReuse } from "./reuse";
import { benchServer } from "./server";
import { benchTerms, benchTermsFinished } from "./terms";
import { benchTimeSaved } from "./time-saved";
import { benchTypingSaved } from "./typing-saved";
import { tracesOf } from "./typist";

const USAGE = `npm run bench -- [options]
  --queries FILE   questions to type, one a line (default: the playground's)
  --history FILE   questions to fill the history from (default: the same)
  --users FILE     user, ISO date and question on each line, with tabs between
  --threads FILE   conversations, one a line, as {"turns":[{"question","answer"}]} (default: the playground's)
  --chats FILE     real chats in the same form, for time saved
  --languages DIR  first questions in CODE.txt and conversations in CODE.jsonl, for the table by language
  --reworded FILE  a question, a tab and an older one that means the same on each line, for Found and Noise
  --only PARTS     any of model,guard,finding,recall,chromium,history,long-history,import,page,time,device-time,terms,device-terms,pace,typing,reuse,languages,guess,device,device-speed,kernel
  --server URL --model NAME   instead, try a real OpenAI-compatible server; its key is read from SERVER_KEY
  --chart FILE     write the chart of wait against cost, as SVG
  --saved FILE     write the chart of Saved against Right, as SVG`;

/** The questions of every file that was named. */
function questionSets(
  files: Partial<Record<"queries" | "history" | "users" | "threads", string>>,
): Map<string, string[]> {
  const { queries, history, users, threads } = files;
  const sets = new Map([[basename(queries ?? "the playground's"), readQuestions(queries)]]);
  if (history) sets.set(basename(history), readQuestions(history));
  if (users)
    sets.set(
      basename(users),
      readQuestions(users).map((line) => line.split("\t")[2] ?? ""),
    );
  if (threads)
    sets.set(
      basename(threads),
      readThreads(threads).flatMap(({ turns }) => turns.map(({ question }) => question)),
    );
  return sets;
}

async function main(): Promise<void> {
  const text = { type: "string" } as const;
  const { values } = parseArgs({
    options: {
      queries: text,
      history: text,
      users: text,
      threads: text,
      chats: text,
      languages: text,
      reworded: text,
      only: text,
      chart: text,
      saved: text,
      server: text,
      model: text,
    },
  });
  const questions = readQuestions(values.queries);
  const history = values.history ? readQuestions(values.history) : questions;
  if (questions.length === 0 || history.length === 0) throw new Error("The file has no questions.");
  const conversations = readThreads(values.threads);
  const tasks = tasksOf(conversations, questions);
  const chats = values.chats ? tasksOf(readThreads(values.chats), []).heldOut : [];
  if (values.server ?? values.model) {
    if (!values.server || !values.model) throw new Error("--server and --model go together.");
    return benchServer(values.server, values.model, questions, [...chats, ...tasks.heldOut]);
  }
  const followUpSets = { "follow-ups of real chats": chats, "follow-ups": tasks.heldOut };
  const timedSets = { ...followUpSets, "first questions": tasks.first };
  const curves: Curve[] = [];

  const parts = new Map<string, () => unknown>([
    ["model", () => benchModelRows(questions, values.chart)],
    ["guard", () => benchGuard(questionSets(values))],
    [
      "finding",
      async () =>
        values.reworded
          ? benchFinding(
              { rewordedFile: values.reworded, history, unrelated: questions },
              await fetchModel(MODELS.recall),
            )
          : console.log("Found and Noise need --reworded FILE, and are skipped."),
    ],
    ["recall", async () => (await fetchModel(MODELS.recall)) && benchRecall(history)],
    ["chromium", () => benchAgreement(tracesOf(questions))],
    ["history", () => benchHistory(history)],
    ["long-history", () => benchLongHistory(history)],
    ["import", () => benchImport(conversations.flatMap(({ turns }) => turns))],
    ["page", benchPageCost],
    [
      "time",
      async () => {
        await benchTimeSaved(timedSets);
        if (values.languages) await benchTimeByLanguage(values.languages);
        benchListInThread(chats.length > 0 ? chats : tasks.heldOut, history);
      },
    ],
    ["device-time", async () => (await fetchModel()) && benchTimeSaved(timedSets, await realPredictor())],
    // The tuning half of Threads stands for the other conversations.
    [
      "terms",
      () =>
        benchTerms(
          followUpSets,
          conversations.filter((_, index) => index % 2 === 0),
        ),
    ],
    ["device-terms", async () => (await fetchModel()) && benchTermsFinished(followUpSets, await realPredictor())],
    ["pace", () => benchAtRealPace(chats.length > 0 ? chats : tasks.heldOut)],
    ["typing", async () => curves.push(await benchTypingSaved(tasks, values.users))],
    ["reuse", () => benchReuse(tasks, values.users)],
    [
      "languages",
      async () =>
        values.languages
          ? benchLanguages(values.languages, await fetchModel())
          : console.log("The table by language needs --languages DIR, and is skipped."),
    ],
    [
      "guess",
      () =>
        benchGuessSpeed(
          conversations.flatMap(({ turns }) => turns),
          history,
        ),
    ],
    ["device", async () => (await fetchModel()) && curves.push(await benchDeviceSaved(tasks, values.users))],
    ["device-speed", async () => (await fetchModel()) && benchDeviceSpeed(tasks.heldOut)],
    ["kernel", async () => (await fetchModel()) && benchKernel()],
  ]);
  const chosen = values.only?.split(",") ?? [...parts.keys()];
  const unknown = chosen.find((name) => !parts.has(name));
  if (unknown !== undefined) throw new Error(`There is no part named "${unknown}".`);
  console.log(`${cpus().length} cores of ${cpus()[0]?.model ?? "unknown make"}, Node ${process.version}`);
  await buildSite();
  for (const name of chosen) await parts.get(name)?.();
  if (values.saved) await writeFile(values.saved, savedChart(curves));
}

try {
  await main();
} catch (error) {
  console.error(`${error instanceof Error ? error.message : String(error)}\n\n${USAGE}`);
  // A browser or a server may still be open.
  process.exit(2);
}
