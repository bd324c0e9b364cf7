// The address bar's timing, on a fake clock. tests/e2e/window.spec.ts has it in a real window.
import { expect, test, vi } from "vitest";
import { FAULTS } from "../../playground/api/faults";
import { eventStream, pause } from "../../playground/api/wire";
import { rig, wait } from "./rig";

async function addressBar(settings) {
  const worker = await rig(settings);
  const seen = { defaults: [], windows: [], tabs: [], isPrivate: false };

  async function start() {
    Object.assign(chrome, {
      omnibox: { setDefaultSuggestion: async ({ description }) => seen.defaults.push(description) },
      windows: {
        getLastFocused: async () => ({ incognito: seen.isPrivate }),
        create: async ({ url }) => seen.windows.push(url),
      },
      tabs: { update: async ({ url }) => seen.tabs.push(url) },
    });
    return {
      ...(await import("../../src/worker/clients/address-bar")),
      ...(await import("../../src/worker/clients/sonar-reply")),
    };
  }
  let bar = await start();

  /** The lists that came for `text`, each with its delay. */
  async function type(text, ms = 4000) {
    const [lists, at] = [[], Date.now()];
    void bar.onAddressBarInput(text, (rows) => lists.push({ after: Date.now() - at, rows }));
    await wait(ms);
    return lists;
  }
  return Object.assign(seen, {
    worker,
    type,
    enter: (text) => bar.onAddressBarEntered(text, "currentTab"),
    close: () => bar.onAddressBarClosed(),
    setDefaultRow: () => bar.setDefaultRow(),
    answer: () => bar.getSonarReply(Object.keys(worker.disk.session.sonarReplies.value).at(-1)),
    restart: async () => (await worker.restart(), void (bar = await start())),
  });
}

test("a typed phrase gets the model's rows in one list, in time, for one call", async () => {
  const bar = await addressBar();
  const phrase = "what happens to a star";
  for (let end = 1; end < phrase.length; end++) await bar.type(phrase.slice(0, end), 120);
  const lists = await bar.type(phrase);
  expect(lists).toEqual([
    { after: 1250, rows: expect.arrayContaining([expect.objectContaining({ deletable: false })]) },
  ]);
  expect(bar.worker.drafts()).toEqual([phrase]);
});

test("a slow model loses no other row, and its own show at the next key", async () => {
  const bar = await addressBar({ publicRows: true });
  bar.worker.api.firstTokenMs = 2500;
  expect(await bar.type("how do solar")).toMatchObject([{ after: 1250, rows: { length: 2 } }]);
  const [{ rows }] = await bar.type("how do solar ");
  expect(rows.map(({ content }) => content)).toContain("how do solar eclipses happen");
});

test("no call starts when its reply could not be shown", async () => {
  const bar = await addressBar();
  await bar.type("first draft", 200);
  // Its turn under the rate limit comes too late.
  await bar.type("first draft and so");
  await bar.type("first draft and so on", 100);
  bar.close();
  await wait(4000);
  expect(bar.worker.drafts()).toEqual(["first draft"]);
});

test("the default row is fixed, and a row's text is escaped for Chrome", async () => {
  const bar = await addressBar();
  await bar.setDefaultRow();
  const [{ rows }] = await bar.type("is a<b");
  expect([bar.defaults, rows[0].description]).toEqual([["Ask Perplexity: %s"], "is a&lt;b explained simply"]);
});

test("a secret, a long paste and a private window send nothing, and get no quick answer", async () => {
  const bar = await addressBar({ publicRows: true, answers: true });
  for (const [text, isPrivate] of [
    ["is jo@example.com real?", false],
    [`${"a long pasted passage ".repeat(6)}?`, false],
    ["a private question?", true],
  ]) {
    bar.isPrivate = isPrivate;
    expect((await bar.type(text))[0].rows).toEqual([]);
    await bar.enter(`Quick answer: ${text}`);
  }
  expect([bar.worker.api.seen, bar.windows]).toEqual([[], []]);
});

test("with answers off a question gets no such row", async () => {
  expect((await (await addressBar({ modelRows: false })).type("why?"))[0].rows).toEqual([]);
});

test("a quick answer is offered at once, paid for when chosen, and then shows in its row for nothing", async () => {
  const bar = await addressBar({ answers: true, publicRows: true });
  const [{ after, rows }] = await bar.type("how tall is it?");
  expect([after < 100, rows, bar.worker.api.seen]).toEqual([
    true,
    [{ content: "Quick answer: how tall is it?", description: "Quick answer: how tall is it?" }],
    [],
  ]);
  await bar.enter(rows[0].content);
  await wait(3000);
  expect(await bar.answer()).toMatchObject({ stage: "ended", problem: null, sources: { length: 2 } });

  const [again] = (await bar.type("How tall is it ?"))[0].rows;
  expect(again.description).toBe("Quick answer: This is a simulated answer.");
  await bar.enter(again.content);
  await wait(3000);
  expect([bar.windows.length, bar.tabs, await bar.worker.outcomes()]).toEqual([2, [], ["ok"]]);
});

test("an answer names its fault, and takes no source that is not a web page", async () => {
  const bar = await addressBar({ answers: true });
  const item = {
    type: "search_results",
    results: [{ url: "javascript:alert(1)" }, { url: "https://a.example/", title: "A" }],
  };
  bar.worker.api.fail("agent", () => eventStream([{ type: "response.output_item.done", item }]), 1);
  await bar.enter("Quick answer: why not?");
  await wait(3000);
  expect(await bar.answer()).toMatchObject({
    problem: { kind: "cut" },
    sources: [{ url: "https://a.example/", title: "A" }],
  });
  bar.worker.api.fail("agent", FAULTS.quota);
  await bar.enter("Quick answer: why not?");
  await wait(3000);
  expect((await bar.answer()).problem.kind).toBe("credit");
});

async function* slowly() {
  for (let word = 0; word < 12; word++) {
    await pause(10_000);
    yield { type: "response.output_text.delta", delta: `${word} ` };
  }
  yield { type: "response.completed", response: { status: "completed" } };
}

test("a stream of two minutes keeps the worker awake, and is whole", async () => {
  const bar = await addressBar({ answers: true });
  const awake = vi.spyOn(chrome.runtime, "getPlatformInfo");
  bar.worker.api.fail("agent", () => eventStream(slowly()));
  await bar.enter("Quick answer: why not?");
  await wait(125_000);
  expect(await bar.answer()).toMatchObject({ text: expect.stringMatching(/^0 .* 11 $/), problem: null });
  expect(awake.mock.calls.length).toBeGreaterThanOrEqual(5);
});

test("what had arrived is kept when the worker is stopped", async () => {
  const bar = await addressBar({ answers: true });
  bar.worker.api.fail("agent", () => eventStream(slowly()));
  await bar.enter("Quick answer: why not?");
  await wait(25_000);
  await bar.restart();
  expect(await bar.answer()).toMatchObject({ stage: "ended", text: "0 1 ", problem: { kind: "cut" } });
});
