// How often a real OpenAI-compatible server gives a usable row, through the production client.
import { readEndpoint } from "../src/core/calls/endpoint";
import { termsToSend } from "../src/core/terms/listing";
import { beginsWith, restOf } from "../src/core/text/text";
import { describe } from "../src/protocol/strings";
import { changeSettings } from "../src/worker/base/settings";
import { faultOf, NEVER } from "../src/worker/base/waiting";
import { askForRows } from "../src/worker/remote-model/ask-for-rows";
import { modelFor, type RemoteModel } from "../src/worker/remote-model/ask-model";
import { spread, type Task } from "./ideal-typist";
import { median, printTable, progress, quantile, seconds, verdict } from "./report";
import { termsIn, termUsesIn } from "./terms";

const DRAFTS = 20;
const TERM_DRAFTS = 30;
const WORDS = 4;
const MIN_ADDED = 4;

export async function benchServer(
  address: string,
  name: string,
  questions: readonly string[],
  followUps: readonly Task[],
): Promise<void> {
  const endpoint = readEndpoint(address);
  if ("error" in endpoint) throw new Error(`--server cannot be used (${endpoint.error}): ${address}`);
  await changeSettings({ agreed: true });
  const model = await modelFor({ name, url: endpoint.url }, process.env.SERVER_KEY);
  const long = questions.map((question) => question.split(" ")).filter(({ length }) => length > WORDS);
  const drafts = spread(long, DRAFTS).map((words) => words.slice(0, WORDS).join(" "));
  const waits: number[] = [];
  let others = 0;
  for (const [done, draft] of drafts.entries()) {
    progress("asking the server", done, drafts.length);
    let [sentAt, wait] = [0, Infinity];
    const onRow = (row: string): void => {
      if ((restOf(row, draft)?.length ?? 0) >= MIN_ADDED) wait = Math.min(wait, performance.now() - sentAt);
      else others++;
    };
    const onSend = (): void => void (sentAt ||= performance.now());
    const fault =
      model &&
      (await faultOf(
        askForRows({ draft, count: 5, thread: [], past: [] }, { purpose: "check", model, onSend, onRow }, NEVER),
      ));
    if (fault && done === 0) throw new Error(describe(fault.problem));
    if (wait < Infinity) waits.push(wait);
  }
  printTable(`${name} at ${new URL(endpoint.url).host}, on drafts of ${WORDS} words`, [
    [
      "Drafts with a usable row",
      `${waits.length} of ${drafts.length}`,
      verdict("4 in 5", waits.length >= 0.8 * drafts.length),
    ],
    ["Other rows shown", String(others)],
    ["Wait for that row, p50 / p95", `${seconds(median(waits))} / ${seconds(quantile(waits, 0.95))}`],
  ]);
  if (model) await benchTermsSent(model, followUps);
}

/** How often a row holds the term that a follow-up goes on with, two letters into it. */
async function benchTermsSent(model: RemoteModel, followUps: readonly Task[]): Promise<void> {
  const uses = spread(termUsesIn(followUps), TERM_DRAFTS);
  const hits = { without: 0, with: 0 };
  for (const [done, { task, before, word }] of uses.entries()) {
    progress("asking for terms", done, uses.length);
    const draft = before + word.slice(0, 2);
    const thread = task.before.slice(-3).map(({ question }) => question);
    for (const side of ["without", "with"] as const) {
      const terms = side === "with" ? termsToSend(draft, termsIn(task)) : [];
      const rows: string[] = [];
      const onRow = (row: string): void => void rows.push(row);
      await faultOf(
        askForRows({ draft, count: 5, thread, past: [], terms }, { purpose: "check", model, onRow }, NEVER),
      );
      if (rows.some((row) => beginsWith(row, before + word))) hits[side]++;
    }
  }
  printTable(`Drafts for which a row holds the term, of ${uses.length}`, [
    ["Without the terms", String(hits.without)],
    ["With the terms sent", String(hits.with)],
  ]);
}
