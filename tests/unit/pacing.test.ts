import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { FAULTS } from "../../playground/api/faults";
import { delayBeforeCall, rowsToAsk } from "../../src/core/calls/pace";
import { DEFAULT_SETTINGS, readSettings } from "../../src/protocol/settings";
import { rig, wait } from "./rig";

const gaps = (calls) => calls.slice(1).map(({ at }, index) => at - calls[index].at);

describe("pacing", () => {
  test("Fast calls in mid-word and at a finished composition; otherwise both paces wait for a pause", () => {
    const isEager = (...input) => delayBeforeCall(...input) < 100;
    expect([isEager("fast", "how sol", "typed"), isEager("fast", "東京", "composed")]).toEqual([true, true]);
    expect([
      isEager("fast", "how so", "typed"),
      isEager("fast", "東京の天", "typed"),
      isEager("thrifty", "how sol", "typed"),
      isEager("fast", "how sol", "held"),
    ]).toEqual([false, false, false, false]);
  });

  test("fewer rows are asked for a long draft, and never more than the list has room for", () => {
    expect([rowsToAsk("fast", "how", 5), rowsToAsk("fast", "how", 3), rowsToAsk("fast", "x".repeat(200), 5)]).toEqual([
      5, 3, 2,
    ]);
  });

  test("each row is offered as its string closes", async () => {
    const shown = await (await rig()).typeAndWait("how do solar", 1150);
    expect(shown).toMatchObject({ rows: ["how do solar panels work on cloudy days"], waiting: true });
    await wait(1000);
    expect([shown.rows.length, shown.waiting]).toEqual([5, false]);
  });
});

describe("the cache", () => {
  test("typing on through a reply under way, backspacing and repeating cost nothing, even after a restart", async () => {
    const worker = await rig();
    await worker.typeAndWait("how do sol", 200);
    expect((await worker.typeAndWait("how do solar")).rows).toHaveLength(5);
    await worker.restart();
    for (const text of ["how do solar pan", "how do so", "How do Sol"])
      expect((await worker.typeAndWait(text)).rows.length).toBeGreaterThanOrEqual(3);
    expect(worker.drafts()).toEqual(["how do sol"]);
    expect((await worker.worker.readUsage()).days.at(-1)).toMatchObject({
      calls: 1,
      cacheHits: 3,
      waits: [expect.any(Number)],
    });
  });

  test("a correction shows only for the text that it was made for", async () => {
    const worker = await rig();
    worker.api.complete = () => ["python lists"];
    expect((await worker.typeAndWait("pyhton")).rows).toEqual(["python lists"]);
    expect((await worker.typeAndWait("pyhton l", 10)).rows).toEqual([]);
  });

  test("one thread's rows are not shown in another, nor after they expire", async () => {
    const worker = await rig();
    await worker.typeAndWait("how do solar", 3000, { thread: ["about my roof"] });
    const rowsIn = async (thread) => (await worker.typeAndWait("how do solar", 10, { thread })).rows.length;
    expect([await rowsIn(["about space"]), await rowsIn(null), await rowsIn(["about my roof"])]).toEqual([0, 0, 5]);
    await wait(6 * 3_600_000);
    expect(await rowsIn(["about my roof"])).toBe(0);
  });

  test("it is bounded, and so are the receipts", async () => {
    const worker = await rig();
    worker.api.complete = () => [];
    for (let index = 0; index < 210; index++) await worker.typeAndWait(`draft ${index} words`, 1200);
    expect([worker.disk.session.modelReplies.value.length, (await worker.outcomes()).length]).toEqual([150, 200]);
  });

  test("context is the last three questions that are short enough and pass the guard", async () => {
    const worker = await rig();
    await worker.typeAndWait("and then", 500, {
      thread: ["one", "two", "x".repeat(301), "mail jo@example.com", "five"],
    });
    expect(JSON.parse(JSON.parse(worker.calls()[0].body).input).thread).toEqual(["two", "five"]);
  });
});

describe("the rate limiter", () => {
  test("a newer draft replaces a waiting one, and never a waiting summary", async () => {
    const worker = await rig();
    await worker.typeAndWait("first draft", 100);
    const summary = worker.askModel();
    await worker.typeAndWait("second draft", 300);
    await worker.typeAndWait("third draft", 5000);
    expect((await summary).text).toBe("OK");
    expect(worker.calls().map(({ body }) => /\w+(?= draft)|Ready/.exec(body)[0])).toEqual(["first", "Ready", "third"]);
  });

  test("it learns a higher limit from the headers, and keeps it over a restart", async () => {
    const worker = await rig();
    worker.api.rateLimit = 8;
    await worker.typeAndWait("first draft", 100);
    await worker.restart();
    await worker.typeAndWait("second draft", 500);
    expect(gaps(worker.calls())).toEqual([144]);
  });

  test("embeddings do not wait for the model's turn", async () => {
    const worker = await rig();
    await worker.typeAndWait("first draft", 100);
    const vectors = await worker.worker.embed(["one", "two"], new AbortController().signal);
    expect([vectors.map(({ length }) => length), gaps(worker.api.seen)]).toEqual([[128, 128], [80]]);
  });
});

describe("the budget", () => {
  const spent = (dollars) => ({
    spend: { version: 1, value: { "2026-12-21": { dollars, calls: 0 } } },
  });

  test("a call is settled at its reported cost", async () => {
    const worker = await rig();
    await worker.typeAndWait("how do solar");
    expect(await worker.worker.spentToday()).toBeCloseTo(worker.calls()[0].cost, 12);
  });

  test("from 80% the pace is Thrifty", async () => {
    const worker = await rig({}, spent(0.2));
    const start = Date.now();
    await worker.typeAndWait("how do solar");
    expect(worker.calls()[0].at - start).toBe(delayBeforeCall("thrifty", "how do solar", false));
  });

  test("at the limit the model stops and says so, until the next local day", async () => {
    const worker = await rig({ publicRows: true }, spent(0.25));
    const shown = await worker.typeAndWait("how do solar");
    expect([shown.problem.kind, shown.rows.length, worker.calls()]).toEqual(["limit", 8, []]);
    vi.setSystemTime(new Date(2026, 11, 22, 0, 0, 1));
    expect((await worker.typeAndWait("why do cats")).problem).toBeNull();
    expect(worker.calls()).toHaveLength(1);
  });

  test.each([
    ["https://models.example", "limit", 0],
    ["http://localhost:1", undefined, 1],
    ["http://models.lan", undefined, 1],
  ])("at the limit, %s, which has reported no cost, meets the problem %s", async (origin, problem, calls) => {
    const worker = await rig({ model: { name: "m", url: `${origin}/v1/chat/completions` } }, spent(0.25));
    expect([(await worker.typeAndWait("how do solar")).problem?.kind, worker.api.seen.length]).toEqual([
      problem,
      calls,
    ]);
  });

  test("a server that reports its costs comes under the limit", async () => {
    const worker = await rig({ model: { name: "m", url: "https://models.example/v1/chat/completions" } });
    worker.api.fail("chat", () =>
      Response.json({ choices: [{ message: { content: "[]" }, finish_reason: "stop" }], usage: { cost: 0.245 } }),
    );
    await worker.typeAndWait("first draft");
    expect([(await worker.typeAndWait("second draft")).problem.kind, worker.api.seen.length]).toEqual([
      "assumedPrice",
      1,
    ]);
  });
});

test("no order of keys, tabs, replies and restarts breaks the rate limit or the budget", async () => {
  const step = fc.oneof(
    {
      weight: 12,
      arbitrary: fc.record({ tab: fc.nat(2), text: fc.stringMatching(/^[a-c東]{3,9}( [a-c]{1,5}){0,4}$/) }),
    },
    { weight: 12, arbitrary: fc.record({ ms: fc.oneof(fc.nat(200), fc.nat(2500)) }) },
    { weight: 2, arbitrary: fc.record({ latency: fc.constantFrom(0, 900, 4000, 9000) }) },
    { weight: 1, arbitrary: fc.record({ fault: fc.constantFrom("server", "cut", "stalled", "network") }) },
    { weight: 2, arbitrary: fc.constantFrom({ restart: true }, { restart: true }, { summary: true }) },
  );
  const reached = { calls: 0, limits: 0 };
  const property = fc.asyncProperty(
    fc.array(step, { minLength: 40, maxLength: 70 }),
    fc.constantFrom(0.001, 0.002, 1),
    fc.constantFrom(1, 3),
    async (steps, dailyLimit, rateLimit) => {
      const worker = await rig({ dailyLimit });
      worker.api.rateLimit = rateLimit;
      for (const { tab, text, ms = 0, latency, fault, restart, summary } of steps) {
        if (text) worker.type(text, { tab });
        if (fault) worker.api.fail("agent", FAULTS[fault], 1);
        if (summary) void worker.askModel();
        worker.api.firstTokenMs = latency ?? worker.api.firstTokenMs;
        await (restart ? worker.restart() : wait(ms));
      }
      const calls = worker.calls();
      const charged = calls.reduce((sum, { cost }) => sum + cost, 0);
      expect(calls.filter(({ at }, index) => at - (calls[index - rateLimit]?.at ?? 0) < 1000)).toEqual([]);
      expect(charged).toBeLessThanOrEqual(dailyLimit);
      expect(await worker.worker.spentToday()).toBeGreaterThanOrEqual(charged - 1e-12);
      reached.calls += calls.length;
      reached.limits += Number((await worker.worker.modelState()).problem?.kind === "limit");
    },
  );
  await fc.assert(property, { numRuns: 40 });
  expect(reached.calls).toBeGreaterThan(100);
  expect(reached.limits).toBeGreaterThan(2);
});

describe("what is stored", () => {
  test("version 1 opens whole", async () => {
    const stored = JSON.parse(readFileSync("tests/fixtures/storage-v1.json", "utf8"));
    const { worker } = await rig({}, stored);
    const { days, receipts } = await worker.readUsage();
    const { ghost, ...others } = stored.settings.value;
    expect([ghost, await worker.settings.get()]).toMatchObject([
      false,
      { ...others, threadContext: "none", greyText: "off" },
    ]);
    expect([await worker.apiKeys.get(), receipts]).toEqual([stored.keys.value, stored.receipts.value]);
    expect(days.at(-1)).toMatchObject({ dollars: 0.0125, calls: 60, ...stored.stats.value["2026-12-21"] });
  });

  test("one unreadable setting falls back to its default, and leaves the others alone", () => {
    expect(readSettings({ pace: "warp", dailyLimit: 2, model: { name: "m", url: "nonsense" }, later: 1 })).toEqual({
      ...DEFAULT_SETTINGS,
      dailyLimit: 2,
    });
    expect(readSettings("garbage")).toEqual(DEFAULT_SETTINGS);
  });
});
