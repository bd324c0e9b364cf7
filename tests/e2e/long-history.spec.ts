// A history that is too long to hold in memory, and the undoing of an import.
import { readFile } from "node:fs/promises";
import { expect, test } from "./app";

const FILLER = " and then some more words".repeat(400);
/** 130 questions of 10,000 characters. The first is the oldest. */
const LONG = Array.from({ length: 130 }, (_, index) => ({
  text: `topic${index}x about place${index}x${FILLER}`,
  askedAt: 1e12 + index * 1e9,
}));
const file = (lines) => ({ name: "mine.txt", mimeType: "text/plain", buffer: Buffer.from(lines.join("\n")) });
const button = (page, name) => page.getByRole("button", { name, exact: true });

test.beforeEach(({ app }) => app.set({ agreed: true, publicRows: false }));

test("an archived question is listed by its start, by its words at ↓, and in the settings", async ({ app }) => {
  await app.remember(...LONG);
  await app.stopWorker();
  expect((await app.stored("archive")).length).toBeGreaterThan(29);
  const tab = await app.visit("/?list=off");
  await tab.type("topic0x ab");
  await expect.poll(tab.texts).toEqual([LONG[0].text]);
  await expect(tab.ghost).toContainText("out place0x");
  await tab.clear();
  await tab.type("place1x");
  await tab.settled();
  await tab.press("ArrowDown");
  await expect.poll(tab.texts).toContain(LONG[1].text);

  expect(await app.search("place2x")).toMatchObject({
    total: 130,
    questions: expect.arrayContaining([expect.objectContaining(LONG[2])]),
  });
  const listed = new Set();
  for (const from of [0, 50, 100]) {
    for (const { text } of (await app.request("searchHistory", { search: "", from, count: 50 })).questions)
      listed.add(text);
  }
  expect(listed.size).toBe(130);
});

test("an archived question is exported, known to an import, forgotten, and held again once it is asked", async ({
  app,
}) => {
  await app.remember(...LONG);
  expect(await app.remember(LONG[0])).toMatchObject({ added: 0, known: 1 });
  await app.request("forget", LONG[1].text);
  await app.remember({ text: LONG[2].text, askedAt: Date.now() });
  expect((await app.search()).questions[0].text).toBe(LONG[2].text);
  const options = await app.open("options");
  const [download] = await Promise.all([options.waitForEvent("download"), button(options, "Export history").click()]);
  const { questions } = JSON.parse(await readFile(await download.path(), "utf8"));
  expect([questions.length, (await app.search()).total]).toEqual([129, 129]);
  await app.request("clearHistory");
  expect(await app.stored("archive")).toEqual([]);
});

test("the report shows the first questions, and Undo takes back only what the import did", async ({ app }) => {
  await app.remember({ text: "here before", askedAt: 1e12 }, { text: "an old one of mine", askedAt: 1e12 });
  const before = (await app.search()).questions;
  const options = await app.open("options");
  const rows = ["my password is Hazelgrove7", "here before", "asked since", ...LONG.map(({ text }) => text)];
  await options
    .getByLabel("Import history")
    .setInputFiles(file(["date,question", ...rows.map((text) => `2025-01-01,${text}`)]));
  await expect(options.getByRole("status")).toContainText(/131 questions imported[^]*• here before\s+• asked since/);
  await expect(options.getByRole("status")).not.toContainText("Hazelgrove");
  const tab = await app.visit("/?list=off");
  await tab.type("asked since");
  await tab.press("Enter");
  await tab.settled();
  await button(options, "Undo this import").dblclick();
  await expect(options.getByRole("status")).toContainText("Questions removed: 130");
  expect((await app.search()).questions).toHaveLength(3);
  expect((await app.search()).questions).toEqual(expect.arrayContaining(before));
  expect(await app.stored("archive")).toEqual([]);
});

test("undoing the import of an export removes its prompts too", async ({ app }) => {
  const options = await app.open("options");
  const questions = [{ text: "why is the sky blue", score: 600, askedAt: 1e12 }];
  const exported = {
    format: "autocomplete-for-perplexity/history",
    version: 1,
    questions,
    prompts: [{ name: "tbl", text: "in a table" }],
  };
  await options.getByLabel("Import history").setInputFiles(file([JSON.stringify(exported)]));
  await expect(options.getByText("Your prompts (1)")).toBeVisible();
  await button(options, "Undo this import").click();
  await expect(options.getByRole("status")).toContainText("Questions removed: 1");
  await expect(options.getByText("in a table")).toHaveCount(0);
});

test("after an undo, the best-ranked questions are in memory again", async ({ app }) => {
  await app.remember(...LONG);
  const held = await app.stored("questions");
  const ticket = await app.request("beginImport");
  const batch = LONG.map(({ text }) => ({ text: `newer ${text}`, askedAt: 1.5e12 }));
  const { changes } = await app.request("continueImport", { ticket, batch });
  await app.request("undoImport", { ticket, changes, isLast: true });
  expect(await app.stored("questions")).toEqual(held);
});

test("an import whose tab was closed is named once, and one that is running is not", async ({ app }) => {
  const importing = await app.open("options");
  await importing.evaluate(() => {
    const send = chrome.runtime.sendMessage.bind(chrome.runtime);
    chrome.runtime.sendMessage = (message) =>
      message.name === "continueImport" ? new Promise(() => undefined) : send(message);
  });
  await importing.getByLabel("Import history").setInputFiles(file(["why is the sea salty"]));
  await expect(importing.getByRole("status")).toContainText("Importing");
  expect(await app.request("interruptedImports")).toEqual([]);
  await importing.close();
  await app.stopWorker();
  await expect((await app.open("options")).getByRole("status")).toContainText("The import of “mine.txt” was cut short");
  expect(await app.request("interruptedImports")).toEqual([]);
});
