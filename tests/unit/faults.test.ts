import { describe, expect, test } from "vitest";
import { FAULTS } from "../../playground/api/faults";
import { SIMULATED_KEY } from "../../playground/api/simulator";
import { errorReply, eventStream } from "../../playground/api/wire";
import { rig, wait } from "./rig";

const MINUTE = 60_000;
const LOCAL = { model: { name: "m", url: "http://localhost:1/v1/chat/completions" } };
const delta = (text) => ({ type: "response.output_text.delta", delta: text });
const gaps = (calls) => calls.slice(1).map(({ at }, index) => at - calls[index].at);

async function failing(reply, times = 1, settings = {}) {
  const worker = await rig(settings);
  worker.api.fail(settings.model?.url ? "chat" : "agent", reply, times);
  return worker;
}

describe("a lasting fault", () => {
  test.each([
    ["refused", "refused", (worker) => worker.storeKey("https://api.perplexity.ai", SIMULATED_KEY)],
    ["forbidden", "refused", (worker) => worker.storeKey("https://api.perplexity.ai", SIMULATED_KEY)],
    ["quota", "credit", () => wait(5 * MINUTE)],
    ["payment", "credit", (worker) => worker.tryAgain()],
    ["restricted", "credit", () => wait(5 * MINUTE)],
    ["request", "request", (worker) => worker.resetRequestFaults()],
  ])("%s is named as %s, and stops the calls over a restart until it is mended", async (name, kind, mend) => {
    const worker = await failing(FAULTS[name]);
    expect((await worker.typeAndWait("first draft", 5 * MINUTE)).problem.kind).toBe(kind);
    await worker.restart();
    expect([(await worker.typeAndWait("second draft")).problem.kind, worker.calls().length]).toEqual([kind, 1]);
    expect(await worker.worker.spentToday()).toBe(0);
    await mend(worker.worker);
    expect(await worker.typeAndWait("how do solar")).toMatchObject({ problem: null, rows: { length: 5 } });
  });

  test("a 400 shows the server's message, without the key", async () => {
    const worker = await failing(() => errorReply(400, "invalid_request", `no model for ${SIMULATED_KEY}`));
    expect((await worker.typeAndWait("first draft")).problem.detail).toBe("no model for …");
  });

  test("a model that spends its cap on reasoning is stopped", async () => {
    const worker = await failing(() => Response.json({ status: "incomplete", output: [] }), 1, {
      model: { name: "openai/gpt-6-luna", url: null },
    });
    expect((await worker.typeAndWait("first draft")).problem.kind).toBe("textless");
  });
});

describe("a passing fault", () => {
  test.each([
    ["busy", "busy", false],
    ["server", "server", false],
    ["gateway", "page", false],
    ["network", "network", false],
    ["stalled", "stalled", true],
    ["cut", "cut", true],
    ["endless", "endless", true],
    ["failed", "server", true],
  ])("%s is booked as %s, shows no notice, and the rows come by themselves", async (name, outcome, billed) => {
    const worker = await failing(FAULTS[name]);
    expect(await worker.typeAndWait("how do solar", 13_000)).toMatchObject({
      problem: null,
      waiting: false,
      rows: { length: 5 },
    });
    expect(await worker.outcomes()).toEqual([outcome, "ok"]);
    expect((await worker.worker.readUsage()).receipts[1].cost > 0).toBe(billed);
  });

  test("the pause doubles from 1 s up to 60 s, and then the newest draft is sent", async () => {
    const worker = await failing(FAULTS.server, 8);
    await worker.typeAndWait("first draft", 50_000);
    await worker.typeAndWait("second draft", 4 * MINUTE);
    const pauses = gaps(worker.calls());
    expect(pauses.slice(0, 6).map((ms) => Math.floor(Math.log2(ms / 1000)))).toEqual([0, 1, 2, 3, 4, 5]);
    expect([pauses.slice(6), worker.drafts().at(-1)]).toEqual([[MINUTE, MINUTE], "second draft"]);
  });

  test.each([() => "7", () => new Date(Date.now() + 7500).toUTCString()])(
    "Retry-After is obeyed, over a restart too (%#)",
    async (header) => {
      const worker = await failing(() => new Response("<html>", { status: 429, headers: { "retry-after": header() } }));
      await worker.typeAndWait("first draft", 1000);
      await worker.restart();
      await worker.typeAndWait("second draft", 9000);
      expect(Math.round(gaps(worker.calls())[0] / 1000)).toBe(7);
    },
  );

  test("after a long time offline, rows come as soon as the network is back", async () => {
    const worker = await failing(FAULTS.network, Infinity);
    navigator.onLine = false;
    for (const text of ["one draft", "two draft", "three draft"]) await worker.typeAndWait(text, MINUTE);
    expect((await worker.worker.modelState()).problem.kind).toBe("offline");
    worker.api.heal();
    expect((await worker.typeAndWait("how do solar", 2000)).rows).toHaveLength(5);
  });

  test.each([
    ["a suggestion", 8000, {}, (worker) => worker.type("first draft")],
    ["another server", 25_000, LOCAL, (worker) => wait(10).then(() => void worker.type("first draft"))],
    ["a web search", 25_000, {}, (worker) => wait(20).then(() => void worker.askModel("answer", { search: true }))],
  ])("%s is given up after %i ms without text", async (_, patience, settings, start) => {
    const worker = await failing(FAULTS.stalled, 1, settings);
    const startedAt = Date.now();
    await start(worker);
    await wait(startedAt + patience + 10 - Date.now());
    expect(await worker.outcomes()).toEqual([]);
    await wait(20);
    expect(await worker.outcomes()).toEqual(["stalled"]);
  });
});

describe("a reply", () => {
  const whole = {
    status: "completed",
    usage: null,
    output: [
      { type: "message", content: null },
      { type: "message", content: [{ text: '["first draft row"]' }] },
    ],
  };

  test.each([
    [
      "with its text only in the last event",
      [{ type: "later.invention" }, "not json", { type: "response.completed", response: whole }],
      "ok",
    ],
    ["that ends with nothing at all", [delta('["first draft row", "anoth')], "ok"],
    [
      "that is incomplete",
      [delta('["first draft row"'), { type: "response.incomplete", response: { status: "incomplete" } }],
      "ok",
    ],
    ["that is cancelled", [delta('["first draft row"'), { type: "response.cancelled" }], "server"],
    [
      "that completes as failed",
      [delta('["first draft row"'), { type: "response.completed", response: { status: "failed" } }],
      "server",
    ],
    [
      "that ends in a bare error",
      [delta('["first draft row"'), { type: "error", error: { type: "insufficient_quota" } }],
      "credit",
    ],
  ])("%s keeps its row", async (_, events, outcome) => {
    const worker = await failing(() => eventStream(events));
    expect([(await worker.typeAndWait("first draft")).rows, await worker.outcomes()]).toEqual([
      ["first draft row"],
      [outcome],
    ]);
  });

  test("that declines is not asked for again", async () => {
    const worker = await failing(() => Response.json({ status: "failed", error: { type: "refusal" } }));
    for (let times = 0; times < 2; times++) await worker.typeAndWait("first draft");
    expect(await worker.outcomes()).toEqual(["declined"]);
  });

  test("that names an optional field gets the request again without it, and that is remembered", async () => {
    const reject = ({ body }) =>
      ["temperature", "store"]
        .filter((field) => field in JSON.parse(body))
        .map((field) => errorReply(400, "invalid_request", "unknown", field))[0];
    const worker = await failing(reject, Infinity);
    expect((await worker.typeAndWait("how do solar", 5000)).rows).toHaveLength(5);
    await worker.restart();
    await worker.typeAndWait("second draft");
    expect(await worker.outcomes()).toEqual(["field", "field", "ok", "ok"]);
  });

  test("from a server that cannot stream is asked for whole", async () => {
    const worker = await failing(
      ({ body }) => JSON.parse(body).stream && errorReply(400, "invalid_request", "streaming is not supported"),
      Infinity,
      LOCAL,
    );
    expect((await worker.typeAndWait("how do solar")).rows).toHaveLength(5);
  });
});

describe("public suggestions", () => {
  const only = { publicRows: true, modelRows: false };

  test("wait for a gap between keys, go one at a time, and are cached", async () => {
    const worker = await rig(only);
    for (const [text, ms] of [
      ["sol", 90],
      ["sola", 110],
      ["solar", 110],
      ["solar p", 1000],
      ["sola", 1000],
    ])
      await worker.typeAndWait(text, ms);
    expect(worker.api.seen.map(({ url }) => new URL(url).searchParams.get("q"))).toEqual(["sola", "solar p"]);
    expect(gaps(worker.api.seen)[0]).toBeGreaterThanOrEqual(worker.api.publicMs);
  });

  test.each([
    ["a refusal", FAULTS.refused],
    ["HTML", () => new Response("<html>")],
    ["other JSON", () => Response.json(["q", [{ text: "row" }]])],
    ["a dropped connection", FAULTS.network],
    ["silence", FAULTS.stalled],
  ])("give way quietly on %s, rest, and come back", async (name, reply) => {
    const worker = await rig(only);
    worker.api.fail("public", reply, 1);
    expect(await worker.typeAndWait("first", name === "silence" ? 3200 : 200)).toMatchObject({
      rows: [],
      problem: null,
    });
    await worker.typeAndWait("second", 2000);
    expect(worker.api.seen).toHaveLength(1);
    expect((await worker.typeAndWait("third")).rows).toHaveLength(8);
  });
});
