// Real responses of Perplexity's API, which are not ours to publish. RECORDED_RESPONSES names their folder.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { rig } from "./rig";

const folder = process.env.RECORDED_RESPONSES;

describe.skipIf(!folder)("recorded responses (skipped without RECORDED_RESPONSES)", () => {
  const read = (name) => readFileSync(join(folder, name), "utf8");

  async function replaying(route, name, headersOf = name) {
    const worker = await rig({ model: { name: "perplexity/sonar", url: null } });
    const init = { status: Number(/\d{3}/.exec(name)), headers: JSON.parse(read("headers.json"))[headersOf] };
    worker.api.fail(route, () => new Response(read(name), init));
    return worker;
  }

  test.each([
    ["stream-200-no-tools.sse", { text: "1, 2, 3", ending: "complete" }, { tokens: 49, cost: 0.00004 }],
    ["response-200-no-tools.json", { text: "1, 2, 3", ending: "complete" }, { tokens: 49, cost: 0.00004 }],
    ["response-200-incomplete.json", { text: "", ending: "truncated" }, { tokens: 55, cost: 0.00001 }],
    ["response-200-failed.json", { fault: { kind: "declined" } }, { tokens: null }],
    [
      "error-400-model-not-supported.json",
      { fault: { kind: "request", detail: expect.stringContaining("gpt-99-luna") } },
      { cost: 0 },
    ],
    ["error-401-invalid-api-key.json", { fault: { kind: "refused" } }, { cost: 0 }],
    ["error-403-chat-completions-not-available.json", { fault: { kind: "request" } }, { cost: 0 }],
  ])("%s", async (name, result, receipt) => {
    const worker = await replaying("agent", name);
    expect(await worker.askModel()).toMatchObject(result);
    expect((await worker.worker.readUsage()).receipts).toMatchObject([receipt]);
  });

  test("another account's headers raise the rate limit", async () => {
    const worker = await replaying("agent", "response-200-no-tools.json", "agent-200-another-account");
    await worker.askModel();
    expect(worker.disk.session.agentRate.value.perSecond).toBe(50);
  });

  test("embeddings are read as signed bytes, with their cost", async () => {
    const { worker } = await replaying("embeddings", "embeddings-200.json");
    const vectors = await worker.embed(["a", "b", "c"], new AbortController().signal);
    expect(vectors.map((vector) => [vector.length, ...vector.slice(0, 2)])).toEqual([
      [256, -41, -1],
      [256, 30, -18],
      [256, 55, -7],
    ]);
    expect(await worker.spentToday()).toBeCloseTo(1.2e-8, 12);
  });

  test("an embeddings 400 keeps its message", async () => {
    const { worker } = await replaying("embeddings", "embeddings-400-dimensions.json");
    await expect(worker.embed(["a"], new AbortController().signal)).rejects.toMatchObject({
      kind: "request",
      detail: "dimensions must be at least 128",
    });
  });
});
