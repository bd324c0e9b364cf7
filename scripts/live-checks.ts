// Each assumption that the extension makes of Perplexity's services, tried through the production client.
import "../playground/no-browser";
import { API_ORIGIN } from "../src/core/site";
import { Fault } from "../src/core/calls/faults";
import { beginsWith } from "../src/core/text/text";
import { nearest } from "../src/core/history/vectors";
import { describe } from "../src/protocol/strings";
import { embed, THROUGH_PERPLEXITY } from "../src/worker/history/recall/embeddings";
import { askModel, modelFor, SONAR_CHOICE, worstCostOf, type RemoteModel } from "../src/worker/remote-model/ask-model";
import { answerPrompt, KEY_CHECK_PROMPT, suggestionPrompt } from "../src/worker/remote-model/prompts";
import { fetchPublicRows } from "../src/worker/public/source";
import { askForRows } from "../src/worker/remote-model/ask-for-rows";
import { changeSettings, setApiKey } from "../src/worker/base/settings";
import { spentToday } from "../src/worker/calls/spend";
import { clearAllStored } from "../src/worker/base/stored";
import { readUsage } from "../src/worker/calls/usage";
import { NEVER } from "../src/worker/base/waiting";

/** The run's own daily limit, which the production budget enforces. */
export const MOST_DOLLARS = 0.02;

type Finding = [assumption: string, holds: boolean, seen?: string];
type Check = (model: RemoteModel, lastHeaders: () => Headers | undefined) => Promise<Finding[]>;

const lastReceipt = async (): Promise<{ tokens: number | null; cost: number | null } | undefined> =>
  (await readUsage()).receipts[0];

async function faultKind(model: RemoteModel): Promise<string> {
  const call = askModel({ purpose: "check", model, prompt: KEY_CHECK_PROMPT }, NEVER);
  return call.then(
    () => "no fault",
    (error: unknown) => (error instanceof Fault ? error.kind : "a crash"),
  );
}

function suggestions(draft: string, thread: string[]): Check {
  return async (model) => {
    const request = { draft, count: 4, thread, past: [] };
    const rows: { text: string; at: number }[] = [];
    let sentAt = 0;
    const onRow = (text: string): void => void rows.push({ text, at: Date.now() - sentAt });
    await askForRows(request, { purpose: "check", model, onSend: () => (sentAt = Date.now()), onRow }, NEVER);
    const [first = Infinity, last = 0] = [rows[0]?.at, rows.at(-1)?.at];
    const { tokens = null, cost = null } = (await lastReceipt()) ?? {};
    return [
      [
        "the reply is a JSON array that fits the cap on tokens",
        rows.length >= 3,
        rows.map(({ text }) => text).join(" | "),
      ],
      ["most rows begin with the draft", rows.filter(({ text }) => beginsWith(text, draft)).length > rows.length / 2],
      ["the first row comes within 3 s", first <= 3000, `${first} ms`],
      ["rows are streamed", last > first, `the last after ${last} ms`],
      [
        "the cost is reported, and within what is reserved",
        tokens !== null && cost !== null && cost < worstCostOf(model, suggestionPrompt(request)),
        `$${cost?.toFixed(6) ?? "?"}`,
      ],
    ];
  };
}

const CHECKS: Record<string, Check> = {
  async "Key check"(model, lastHeaders) {
    const { text } = await askModel({ purpose: "check", model, prompt: KEY_CHECK_PROMPT }, NEVER);
    const limit = lastHeaders()?.get("x-ratelimit-limit");
    return [
      ["a call of 16 tokens is answered", text !== "", text],
      ["temperature and store are accepted", (await readUsage()).receipts.length === 1],
      ["the rate limit is announced", Number(limit) >= 1, `${limit ?? "none"} a second`],
    ];
  },
  Suggestions: suggestions("how do solar pan", []),
  "Suggestions in a thread, in Japanese": suggestions("京都でおすすめの", ["日本の旅行の計画"]),
  Errors: async (model) => [
    ["a wrong key is told as refused", (await faultKind({ ...model, key: `pplx-${"0".repeat(48)}` })) === "refused"],
    [
      "a wrong model is told as a bad request",
      (await faultKind({ ...model, name: "perplexity/no-such-model" })) === "request",
    ],
  ],
  async "Web search"(model) {
    const [prompt, start] = [answerPrompt("How tall is Mount Everest?"), Date.now()];
    let sources: string[] = [];
    const onSources = (found: { url: string }[]): void => void (sources = found.map(({ url }) => url));
    const { text, ending } = await askModel({ purpose: "check", model, prompt, onSources }, NEVER);
    const cost = (await lastReceipt())?.cost ?? Infinity;
    return [
      ["the answer fits the cap on tokens", text !== "" && ending === "complete", `${text} (${Date.now() - start} ms)`],
      ["its sources are listed", sources.length > 0, sources[0]],
      ["it costs less than is reserved", cost < worstCostOf(model, prompt), `$${cost.toFixed(6)}`],
    ];
  },
  async Embeddings() {
    const past = ["lowest airfare Tokyo", "sourdough starter recipe", "why do cats purr"];
    const [draft = new Int8Array(), ...vectors] = await embed(["cheap flights to Japan", ...past], NEVER);
    const found = nearest(
      vectors.map((vector, index) => [past[index] ?? "", vector]),
      draft,
      THROUGH_PERPLEXITY.minCosine,
    );
    return [
      ["a vector is 128 bytes", draft.length === 128],
      ["the threshold finds a paraphrase, and no more", found.join() === past[0], found.join() || "nothing"],
    ];
  },
  async "Public suggestions"() {
    const start = Date.now();
    const rows = await fetchPublicRows("solar pan");
    return [
      ["the reply has a known form, with rows", rows.length > 0, rows.join(" | ")],
      ["it comes within 1 s", Date.now() - start <= 1000, `${Date.now() - start} ms`],
    ];
  },
};

/** Returns whether every assumption held. */
export async function checkLive(key: string, say: (line: string) => void): Promise<boolean> {
  await clearAllStored();
  await changeSettings({ agreed: true, dailyLimit: MOST_DOLLARS });
  await setApiKey(API_ORIGIN, key);
  const model = await modelFor(SONAR_CHOICE);
  if (!model) throw new Error("There is no key.");

  const plainFetch = fetch;
  let headers: Headers | undefined;
  globalThis.fetch = (...request) => plainFetch(...request).then((response) => (({ headers } = response), response));
  let failures = 0;
  for (const [name, check] of Object.entries(CHECKS)) {
    say(name);
    const findings = await check(model, () => headers).catch((error: unknown): Finding[] => [
      ["the request succeeds", false, error instanceof Fault ? describe(error.problem) : String(error)],
    ]);
    for (const [assumption, holds, seen] of findings)
      say(`  ${holds ? "pass" : "FAIL"}  ${assumption}${seen ? `: ${seen}` : ""}`);
    failures += findings.filter(([, holds]) => !holds).length;
  }
  globalThis.fetch = plainFetch;
  const wasPaced = (await readUsage()).receipts.every(({ outcome }) => outcome !== "busy");
  say(`Pacing\n  ${wasPaced ? "pass" : "FAIL"}  no request met a 429\nSpent: $${(await spentToday()).toFixed(5)}`);
  return failures === 0 && wasPaced;
}
