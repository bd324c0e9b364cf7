// Other servers, as the simulator plays their habits.
import { describe, expect, test } from "vitest";
import { HABITS } from "../../playground/api/habits";
import { errorReply, eventStream } from "../../playground/api/wire";
import { readEndpoint } from "../../src/core/calls/endpoint";
import { PRESETS } from "../../src/core/calls/presets";
import { rig, wait } from "./rig";

const addressOf = (preset) => PRESETS.find(({ name }) => name === preset)?.address ?? preset;
const content = (text, more = {}) => ({ choices: [{ delta: { content: text }, ...more }] });

async function using(preset, habits = {}, { name = "m", key } = {}) {
  const worker = await rig({ model: { name, url: readEndpoint(addressOf(preset)).url } });
  worker.api.chat.habits = habits;
  if (key) await worker.worker.setApiKey(addressOf(preset), key);
  return Object.assign(worker, { bodies: () => worker.api.on("chat").map(({ body }) => JSON.parse(body)) });
}

describe("each server gives rows, and what it refused is remembered over a restart", () => {
  test.each([
    ["Ollama", HABITS.ollama, 0, { reasoning_effort: "none", temperature: 0.3 }],
    ["llama.cpp", HABITS.llamaCpp, 0, { chat_template_kwargs: { enable_thinking: false } }],
    ["Lily", HABITS.lily, 3, { max_tokens: expect.any(Number) }],
    ["OpenAI", HABITS.openAi, 2, { max_completion_tokens: expect.any(Number), stream: true }],
    ["Anthropic", HABITS.anthropic, 0, { stream: true }],
    ["Gemini", HABITS.gemini, 0, { stream: true }],
    ["OpenRouter", HABITS.openRouter, 0, { stream: true }],
    ["https://api.mistral.example", HABITS.mistral, 2, { stream: true, temperature: 0.3 }],
  ])("%s", async (preset, habits, refusals, kept) => {
    const worker = await using(preset, habits, { key: "right" });
    expect((await worker.typeAndWait("how do solar", 8000)).rows).toHaveLength(5);
    await worker.restart();
    expect((await worker.typeAndWait("why do cats")).rows).toHaveLength(5);
    expect(await worker.outcomes()).toEqual([...Array(refusals).fill("field"), "ok", "ok"]);
    expect(worker.bodies().at(-1)).toMatchObject(kept);
  });
});

describe("an error names its real cause, in the server's words", () => {
  const replying = (reply) => ({ refuse: reply });
  test.each([
    ["Ollama", replying(() => new Response(null, { status: 403 })), "origins", ""],
    ["Ollama", HABITS.ollama, "request", "model 'unknown' not found"],
    ["llama.cpp", replying(() => new Response("File Not Found", { status: 404 })), "request", "File Not Found"],
    ["OpenAI", replying(() => errorReply(429, "insufficient_quota", "No quota.")), "credit", "No quota."],
    [
      "OpenAI",
      replying(() => errorReply(403, "request_forbidden", "Not in your country.")),
      "request",
      "Not in your country.",
    ],
    ["Gemini", HABITS.gemini, "refused", "API key not valid."],
    ["https://proxy.example", HABITS.anthropic, "refused", "A request from a browser needs a header of its own."],
    ["https://api.mistral.example", HABITS.mistral, "request", "Invalid model: unknown"],
    ["localhost:8000", replying(() => Response.json({ detail: "Not Found" }, { status: 404 })), "request", "Not Found"],
  ])("%s (%#)", async (preset, habits, kind, detail) => {
    const worker = await using(preset, habits, { name: "unknown" });
    expect((await worker.typeAndWait("first draft", 8000)).problem).toMatchObject({ kind, detail });
  });

  test("a refusal that no part was the cause of is not held against any", async () => {
    const worker = await using("Ollama");
    worker.api.fail("chat", () => errorReply(400, "invalid_request", "The model is not loaded."));
    expect((await worker.typeAndWait("first draft")).problem.detail).toBe("The model is not loaded.");
    worker.api.heal();
    await worker.worker.tryAgain();
    await worker.typeAndWait("second draft");
    expect(worker.bodies().at(-1)).toMatchObject({ stream: true, temperature: 0.3 });
  });

  test("one flagged draft stops nothing", async () => {
    const worker = await using("OpenRouter", HABITS.openRouter);
    expect(await worker.typeAndWait("a flagged draft")).toMatchObject({ rows: [], problem: null });
    expect((await worker.typeAndWait("how do solar")).rows).toHaveLength(5);
  });
});

describe("a reply that is all thought", () => {
  test.each([
    ["inline, at the cap", [content("<think>So"), content(" then", { finish_reason: "length" })]],
    ["inline, and just ending", [content("<think>So")]],
    ["apart", [{ choices: [{ delta: { reasoning: "So" }, finish_reason: "length" }] }]],
    ["past the cap on bytes", Array(2000).fill({ choices: [{ delta: { reasoning_content: "so ".repeat(200) } }] })],
  ])("is named, and not paid for again (%s)", async (_, events) => {
    const worker = await using("OpenRouter", { refuse: () => eventStream(events) });
    for (const draft of ["first draft", "second draft"])
      expect((await worker.typeAndWait(draft)).problem.kind).toBe("textless");
    expect(worker.bodies()).toHaveLength(1);
  });
});

test.each([
  ["what is the time", "how to make a pizza"],
  ["when does season 3", "when does season 4 start?"],
])("for %j the row %j does not show", async (draft, row) => {
  const worker = await using("Ollama");
  worker.api.complete = () => [row, `${draft} here`];
  expect((await worker.typeAndWait(draft)).rows).toEqual([`${draft} here`]);
});

describe("a server on this computer", () => {
  const DRAFT = "how should somebody compare eleven different heating systems";
  async function typeAll(worker, gapMs) {
    let shown;
    for (let end = 1; end <= DRAFT.length; end++) shown = await worker.typeAndWait(DRAFT.slice(0, end), gapMs);
    return shown;
  }

  test.each(["drops", "finishes"])(
    "that takes 3 s, and %s a dropped call, gives rows within two calls of the last key",
    async (queue) => {
      const worker = await using("Ollama", { queue });
      Object.assign(worker.api, { firstTokenMs: 3000, tokensPerSecond: 1e6 });
      const shown = await typeAll(worker, 150);
      await wait(6000 - 150);
      expect(shown.rows).not.toEqual([]);
      expect(await worker.outcomes()).toContain("dropped");
    },
  );

  test("that takes 100 ms is not held to one call a second", async () => {
    const worker = await using("Ollama", HABITS.ollama);
    Object.assign(worker.api, { firstTokenMs: 100, tokensPerSecond: 1e6 });
    expect((await typeAll(worker, 150)).rows).not.toEqual([]);
    expect(worker.bodies().length).toBeGreaterThan(30);
  });

  test("whose reply strays from the draft is asked once more, and no more", async () => {
    const worker = await using("Ollama");
    const replies = [["pirates"], ["first draft ever"]];
    worker.api.complete = () => replies.shift() ?? ["swords"];
    expect((await worker.typeAndWait("first draft", 5000)).rows).toEqual(["first draft ever"]);
    expect([(await worker.typeAndWait("second draft", 9000)).rows, worker.bodies().length]).toEqual([[], 4]);
  });

  test("that reports a cost is paced as a paid one", async () => {
    const paid = () => eventStream([content("[]", { finish_reason: "stop" }), { usage: { cost: 0.00001 } }, "[DONE]"]);
    const worker = await using("Ollama", { refuse: paid });
    await typeAll(worker, 150);
    expect(worker.bodies().length).toBeLessThan(11);
  });
});

test.each([
  ["http://0.0.0.0:8000", "http://127.0.0.1:8000/v1"],
  ["[::]:8080/v1/", "http://127.0.0.1:8080/v1"],
  ["openrouter.ai", "https://openrouter.ai/api/v1"],
  [
    "https://generativelanguage.googleapis.com/v1beta/openai/",
    "https://generativelanguage.googleapis.com/v1beta/openai",
  ],
  ["localhost:8080/v1/models", "http://localhost:8080/v1"],
])("the address %s means %s", (typed, base) =>
  expect(readEndpoint(typed)).toEqual({ url: `${base}/chat/completions` }),
);

test("on Perplexity's API only Sonar is sent a temperature, and it is sent no examples", async () => {
  const worker = await rig({ model: { name: "openai/gpt-6-luna", url: null } });
  expect((await worker.typeAndWait("how do solar")).rows).toHaveLength(5);
  await worker.worker.changeSettings({ model: worker.worker.SONAR_CHOICE });
  await worker.typeAndWait("why do cats");
  expect(worker.calls().map(({ body }) => [JSON.parse(body).temperature, body.includes("blocked drain")])).toEqual([
    [undefined, false],
    [0.3, false],
  ]);
});

test("public suggestions are read in the mobile app's form too", async () => {
  const worker = await rig({ publicRows: true, modelRows: false });
  worker.api.fail("public", () => Response.json({ suggests: [{ text: "solar wind" }] }));
  expect((await worker.typeAndWait("solar")).rows).toEqual(["solar wind"]);
});
