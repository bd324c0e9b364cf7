import { FAULTS } from "../../playground/api/faults";
import { expect, test } from "./app";

/** Stands in for typing in the address bar, and keeps every call of `suggest` and every default row. */
const typeInBar = (app, text) =>
  app.inWorker((typed) => {
    const { omnibox } = chrome;
    globalThis.setDefault ??= omnibox.setDefaultSuggestion;
    const bar = (globalThis.bar = { lists: [], defaults: [] });
    omnibox.setDefaultSuggestion = (row) => globalThis.setDefault(row).then(() => bar.defaults.push(row.description));
    omnibox.onInputChanged.dispatch(typed, (rows) => bar.lists.push(rows));
  }, text);
const bar = (app) => app.inWorker(() => globalThis.bar);
const defaultRow = async (app) => (await bar(app)).defaults.at(-1);

test("the merged rows come in one call, escaped for Chrome, and a slow model is not waited for", async ({ app }) => {
  await app.ready();
  await app.remember('is a<b & "c" valid');
  await typeInBar(app, "is a<b");
  await expect.poll(async () => (await bar(app)).lists[0]?.length).toBeGreaterThanOrEqual(5);
  await expect.poll(() => defaultRow(app)).toBe("Ask Perplexity: is a&lt;b");
  const { lists } = await bar(app);
  expect(lists).toHaveLength(1);
  expect(lists[0][0]).toEqual({ content: 'is a<b & "c" valid', description: "is a&lt;b &amp; &quot;c&quot; valid" });

  app.api.hold();
  await typeInBar(app, "valid");
  await expect.poll(async () => (await bar(app)).lists.map((rows) => rows.length)).toEqual([1]);
});

test("a default row that Chrome is slow to take does not replace a newer one", async ({ app }) => {
  await app.inWorker(() => {
    const { omnibox } = chrome;
    globalThis.setDefault ??= omnibox.setDefaultSuggestion;
    const bar = (globalThis.bar = { defaults: [] });
    omnibox.setDefaultSuggestion = async ({ description }) => {
      if (description.endsWith("older")) {
        omnibox.onInputChanged.dispatch("newer", () => undefined);
        await new Promise((resolve) => setTimeout(resolve, 50));
      }
      bar.defaults.push(description);
    };
    omnibox.onInputChanged.dispatch("older", () => undefined);
  });
  await expect.poll(async () => (await bar(app)).defaults).toEqual(["Ask Perplexity: older", "Ask Perplexity: newer"]);
});

test("Enter opens the search in the tab that was asked for, and records it", async ({ app }) => {
  await app.ready();
  const enter = (text, where) =>
    app.inWorker((input) => chrome.omnibox.onInputEntered.dispatch(...input), [text, where]);
  const tab = await app.visit();
  await tab.page.bringToFront();
  await enter("fish & chips #1?", "currentTab");
  await expect(tab.page.locator('[data-renderer="lm"]')).toHaveText("fish & chips #1?");
  const [opened] = await Promise.all([app.context.waitForEvent("page"), enter("in a new tab", "newBackgroundTab")]);
  await expect(opened.locator('[data-renderer="lm"]')).toHaveText("in a new tab");
  await expect.poll(app.history).toEqual(["in a new tab", "fish & chips #1?"]);
});

test("a secret, a long paste and a focused private window send nothing", async ({ app }) => {
  await app.ready({ publicRows: true, answers: true });
  const settled = () => expect.poll(async () => (await bar(app)).lists).toEqual([[]]);
  for (const text of ["is jo@example.com real?", `${"a long pasted passage ".repeat(6)}?`]) {
    await typeInBar(app, text);
    await settled();
  }
  await app.inWorker(() => {
    const real = chrome.windows.getLastFocused;
    chrome.windows.getLastFocused = async () => ((chrome.windows.getLastFocused = real), { incognito: true });
  });
  await typeInBar(app, "a private question?");
  await settled();
  await app.control.waitForTimeout(1200);
  expect(app.api.seen).toEqual([]);
});

test("an answer is off at first; turned on it shows with its source, is cached, and names a lasting fault", async ({
  app,
}) => {
  await app.ready({ modelRows: false });
  await typeInBar(app, "how tall is Everest?");
  await app.control.waitForTimeout(1200);
  expect(app.api.seen).toEqual([]);

  await app.set({ answers: true });
  for (const text of ["how tall is Everest?", "How tall is everest ?"]) {
    await typeInBar(app, text);
    await expect.poll(() => defaultRow(app)).toBe("This is a simulated answer. — second.example");
  }
  expect(app.api.seen.map(({ body }) => JSON.parse(body).tools)).toEqual([[{ type: "web_search" }]]);
  expect((await app.request("usage")).receipts[0]).toMatchObject({ purpose: "answer", outcome: "ok" });

  app.api.fail("agent", FAULTS.quota);
  await typeInBar(app, "how deep is the sea?");
  await expect.poll(() => defaultRow(app)).toMatch(/^Ask Perplexity: how deep is the sea\? — .*out of credit/);
});
