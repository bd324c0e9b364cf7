// How often a real OpenAI-compatible server gives a usable row, through the production client.
import { readEndpoint } from "../src/core/calls/endpoint";
import { restOf } from "../src/core/text/text";
import { describe } from "../src/protocol/strings";
import { changeSettings } from "../src/worker/base/settings";
import { faultOf, NEVER } from "../src/worker/base/waiting";
import { askForRows } from "../src/worker/remote-model/ask-for-rows";
import { modelFor } from "../src/worker/remote-model/ask-model";
import { spread } from "./ideal-typist";
import { median, printTable, progress, quantile, seconds, verdict } from "./report";

const DRAFTS = 20;
const WORDS = 4;
const MIN_ADDED = 4;

export async function benchServer(address: string, name: string, questions: readonly string[]): Promise<void> {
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
}
