import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { FAULTS } from "../../playground/api/faults";
import { eventStream } from "../../playground/api/wire";
import { isAboutLimit } from "../../src/core/calls/faults";
import { readAmount } from "../../src/core/calls/amount";
import { MAX_ROWS, merge } from "../../src/core/list/rows";
import { rig, wait } from "./rig";
import { row } from "./row";

test.each([
  ...[
    "0.50",
    "0,50",
    ".5",
    ",5",
    "$0.50",
    "0,50 $",
    "US$ 0.5",
    "50c",
    "50 ¢",
    "50 cents",
    "50 US-Cent",
    "50セント",
    "50 centavos",
    "50 centimes",
    "50 sen",
    "0,50 US-Dollar",
    "0.5ドル",
    "0,50 $US",
    "0,5 dólares",
    "０．５",
  ].map((text) => [text, 0.5]),
  ["5.", 5],
  ["0.125", 0.125],
  ...["1,000", "1.000"].map((text) => [text, "ambiguous"]),
  ...["", "-1", "1e3", "1 0", "1.2.3", "€5", "5k", "$5c", "0x10", "five"].map((text) => [text, "unreadable"]),
])("the amount %j is %j", (text, amount) => expect(readAmount(text)).toBe(amount));

/** Has each reply use its whole cap of tokens, at these dollars a million. */
function billAt(api, { input, output }, released = null) {
  api.fail("agent", async () => {
    const body = JSON.parse(api.on("agent").at(-1).body);
    await released;
    const read = (body.instructions + body.input).length;
    const cost = { total_cost: (read * input + body.max_output_tokens * output) / 1e6 };
    const usage = { total_tokens: read + body.max_output_tokens, cost };
    const content = [{ text: "[]" }];
    return eventStream([
      { type: "response.completed", response: { status: "completed", output: [{ content }], usage } },
    ]);
  });
}

describe("the daily limit", () => {
  test.each([
    [{ input: 10, output: 50 }, [0.02, 0.03, 0.05, 0.1, 0.11]],
    [{ input: 30, output: 150 }, [0.2, 0.25, 0.3]],
  ])("is not passed by a model that costs %j", async (price, limits) => {
    for (const dailyLimit of limits) {
      const worker = await rig({ dailyLimit, model: { name: "openai/gpt-6-astra", url: null } });
      billAt(worker.api, price);
      for (let draft = 0; draft < 8; draft++) await worker.typeAndWait(`question ${draft} about comets`);
      expect(await worker.worker.spentToday()).toBeLessThanOrEqual(dailyLimit);
      expect((await worker.worker.modelState()).problem.kind).toBe("assumedPrice");
    }
  });

  test("is said to be reached exactly when no paid call of any kind goes out", () =>
    fc.assert(
      fc.asyncProperty(
        fc.integer({ min: 0, max: 30 }),
        fc.array(fc.nat(25), { minLength: 8, maxLength: 8 }),
        async (tenths, lengths) => {
          const worker = await rig({ dailyLimit: tenths / 10_000 });
          const isSaid = async () => isAboutLimit((await worker.worker.modelState()).problem);
          for (const [index, words] of lengths.entries()) {
            const wasSaid = await isSaid();
            const before = worker.api.seen.length;
            const shown = await worker.typeAndWait(`${index} why is ${"very ".repeat(words)}long`);
            const hasCalled = worker.api.seen.length > before;
            if (wasSaid) {
              await Promise.all([
                worker.askModel(),
                worker.worker.embed(["a"], new AbortController().signal).catch(() => null),
                wait(3000),
              ]);
              expect(worker.api.seen).toHaveLength(before);
            }
            if (!hasCalled) expect([await isSaid(), isAboutLimit(shown.problem)]).toEqual([true, true]);
          }
        },
      ),
      { numRuns: 12 },
    ));

  test("is not said to be reached while a call holds room that will come back, and the next call waits for that", async () => {
    const worker = await rig({ dailyLimit: 0.05, model: { name: "openai/gpt-6-astra", url: null } });
    let release;
    const released = new Promise((resolve) => (release = resolve));
    billAt(worker.api, { input: 0.1, output: 0.5 }, released);
    await worker.typeAndWait("why do cats", 1500);
    const shown = await worker.typeAndWait("how is bread", 1500);
    expect([worker.calls().length, (await worker.worker.modelState()).problem]).toEqual([1, null]);
    release();
    await wait(3000);
    expect([worker.calls().length, shown.problem]).toEqual([2, null]);
  });

  test("stays as it was when changes to it cannot be stored, and all data can still be deleted", async () => {
    const { worker, disk } = await rig({ dailyLimit: 0.07 });
    chrome.storage.local.set = () => Promise.reject(new Error("IO error: FILE_ERROR_NO_SPACE"));
    await Promise.allSettled([5, 6].map((dailyLimit) => worker.changeSettings({ dailyLimit })));
    expect((await worker.settings.get()).dailyLimit).toBe(0.07);
    await worker.deleteEverything().catch(() => null);
    expect(disk.local).toEqual({});
  });

  test("a summary that does not fit is told so, and suggestions go on", async () => {
    const worker = await rig({ dailyLimit: 0.002 });
    const [{ fault }] = await Promise.all([worker.askModel("summary", { maxTokens: 5000 }), wait(100)]);
    expect([fault.kind, (await worker.typeAndWait("why do cats")).rows.length]).toEqual(["expensive", 5]);
  });
});

describe("another server", () => {
  const at = (origin, more) => ({ name: "m", url: `${origin}/v1/chat/completions`, ...more });

  /** Has each reply be more rows than were asked for, some prose, and then, in a chunk of its own, the `usage`. */
  function replyWith(api, usage) {
    api.fail("chat", () => {
      const { messages, stream_options: options } = JSON.parse(api.on("chat").at(-1).body);
      const { draft } = JSON.parse(messages.at(-1).content);
      const rows = JSON.stringify([..."abcdef"].map((ending) => `${draft} ${ending}`));
      async function* events() {
        await new Promise((resolve) => setTimeout(resolve, 900));
        for (const content of [rows, " I hope that these are of some help."])
          yield { choices: [{ delta: { content } }] };
        yield { choices: [{ delta: {}, finish_reason: "stop" }] };
        if (options?.include_usage) yield { choices: [], usage };
        yield "[DONE]";
      }
      return eventStream(events());
    });
  }

  test.each([
    ["the assumed price", undefined, 0.0125],
    ["the price that was entered", { input: 2, output: 8 }, 0.0024],
  ])("that reports only tokens is charged at %s, up to the limit", async (_, price, each) => {
    const worker = await rig({ dailyLimit: 0.06, model: at("https://models.example", { price }) });
    replyWith(worker.api, { prompt_tokens: 1000, completion_tokens: 50, total_tokens: 1050 });
    for (let draft = 0; draft < 40; draft++) await worker.typeAndWait(`${draft} about comets`);
    const spent = await worker.worker.spentToday();
    expect(spent).toBeCloseTo(each * worker.api.seen.length, 9);
    expect([spent > 0, spent <= 0.06, isAboutLimit((await worker.worker.modelState()).problem)]).toEqual([
      true,
      true,
      true,
    ]);
  });

  test("that reports nothing is charged the most that each call can have cost", async () => {
    const worker = await rig({ dailyLimit: 0.1, model: at("https://models.example") });
    for (let draft = 0; draft < 5; draft++) await worker.typeAndWait(`${draft} about comets`);
    expect([worker.api.seen.length, (await worker.worker.modelState()).problem.kind]).toEqual([2, "assumedPrice"]);
  });

  test.each([undefined, { input: 0, output: 0 }])(
    "on this computer, that reports its cost last of all, keeps to the limit under quick typing (price %j)",
    async (price) => {
      const worker = await rig({ dailyLimit: 0.01, model: at("http://localhost:4000", { price }) });
      replyWith(worker.api, { total_tokens: 500, cost: 0.004 });
      const question = "why do comets have two tails that point different ways";
      for (let length = 3; length <= question.length; length++)
        await worker.typeAndWait(question.slice(0, length), 200);
      await wait(5000);
      expect(await worker.worker.spentToday()).toBeCloseTo(0.004 * worker.api.seen.length, 9);
      expect(0.004 * worker.api.seen.length).toBeLessThanOrEqual(0.01);
      expect(isAboutLimit((await worker.worker.modelState()).problem)).toBe(true);
    },
  );

  test.each([
    ["https://models.example", undefined, undefined],
    ["http://models.lan", undefined, undefined],
    ["https://models.example", "questions", ["why is the sea salty"]],
    ["http://localhost:4000", undefined, ["why is the sea salty"]],
  ])("at %s, with the choice %s, gets the thread %j", async (origin, threadContext, thread) => {
    const worker = await rig({ model: at(origin, { threadContext }) });
    await worker.typeAndWait("and the lakes", 3000, { thread: ["why is the sea salty"] });
    expect(JSON.parse(JSON.parse(worker.api.seen[0].body).messages.at(-1).content).thread).toEqual(thread);
  });
});

describe("a model that does not answer", () => {
  test.each(["network", "server", "stalled"])(
    "is named in the list within a minute (%s), until it is back",
    async (fault) => {
      const worker = await rig();
      worker.api.fail("agent", FAULTS[fault]);
      const shown = await worker.typeAndWait("why do cats", 5000);
      expect(shown.problem).toBeNull();
      await wait(55_000);
      expect(shown.problem.kind).toBe(fault);
      worker.api.heal();
      const later = await worker.typeAndWait("why does bread", 70_000);
      expect([later.rows.length > 0, later.problem]).toEqual([true, null]);
    },
  );

  test("is named on this computer too, where each key drops the call before", async () => {
    const worker = await rig({ model: { name: "m", url: "http://localhost:11434/v1/chat/completions" } });
    worker.api.fail("chat", () => new Promise(() => undefined));
    let shown;
    for (let second = 0; second < 60; second++) shown = await worker.typeAndWait(`draft ${second} here`, 1000);
    expect(shown.problem).toMatchObject({ kind: "stalled", server: "localhost:11434" });
  });
});

test("a row by meaning has its place in a full list", () => {
  const shown = Array.from({ length: MAX_ROWS }, (_, index) => row(`why ${index}`, "public"));
  const related = row("how come", "related");
  expect(merge(shown, [related], "why", false)).toEqual([...shown.slice(0, -1), related]);
});
