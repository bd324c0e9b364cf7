import { readFile } from "node:fs/promises";
import { zipSync } from "fflate";
import { SITE } from "../../playground/chromium";
import { expect, test } from "./app";

test.beforeEach(({ app }) => app.set({ agreed: true, publicRows: false }));

const file = (name, contents) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(contents) });

test("a question is recorded when Enter, the send button or an address asks it, and not otherwise", async ({ app }) => {
  await app.remember("only ever chosen");
  const before = await app.search("", 9).then(({ questions }) => questions);
  const tab = await app.visit();
  await tab.type("only ever");
  await tab.from("history").click();
  await tab.page.getByRole("button", { name: "Attach" }).click();
  await tab.clear();
  await tab.type("asked by enter");
  await tab.press("Enter");
  await expect(tab.page).toHaveURL(/thread/);
  await tab.box.fill("asked by button");
  await tab.page.getByRole("button", { name: "Send" }).click();
  await expect.poll(app.history).toContain("asked by button");
  await tab.page.goto(`${SITE}/search?q=${"perhaps+pasted+".repeat(8)}`);
  await tab.page.goto(`${SITE}/search?q=asked+by%20address`);
  await expect
    .poll(app.history)
    .toEqual([
      "asked by address",
      expect.stringMatching(/^perhaps pasted/),
      "asked by button",
      "asked by enter",
      "only ever chosen",
    ]);
  expect(await app.search("", 9).then(({ questions }) => questions)).toContainEqual(before[0]);
});

test("rows come by prefix, then by words, and Shift+Delete or the button forgets one", async ({ app }) => {
  await app.remember("Café hours in Lisbon", "the best cafe in Porto", "cafeteria menu", "decafe myths");
  const tab = await app.visit();
  await tab.type("cafe");
  await expect.poll(tab.texts).toEqual(["Café hours in Lisbon", "cafeteria menu", "the best cafe in Porto"]);
  await tab.press("ArrowDown", "Shift+Delete");
  await expect.poll(tab.texts).toEqual(["cafeteria menu", "the best cafe in Porto"]);
  await tab.rows.first().hover();
  await tab.rows.first().locator('[data-autocomplete="forget"]').click();
  await expect.poll(app.history).toEqual(["the best cafe in Porto", "decafe myths"]);
  expect(await tab.draft()).toBe("cafe");
  await expect(tab.box).toBeFocused();
  await tab.type(" in Potro");
  await expect.poll(tab.texts).toEqual(["the best cafe in Porto"]);
  await tab.type(" airport");
  await expect(tab.list).toBeHidden();
});

test("the options page searches, deletes, and pauses recording", async ({ app }) => {
  await app.remember("red apples", "green apples", "pears");
  const options = await app.open("options");
  await options.getByLabel("Search history").fill("APPL red");
  await expect(options.locator(".questions li")).toHaveCount(1);
  await options.getByRole("button", { name: "Delete", exact: true }).click();
  await expect.poll(app.history).toEqual(["green apples", "pears"]);

  const recording = options.getByLabel("Record the questions I ask");
  await recording.uncheck();
  await expect.poll(async () => (await app.request("status")).settings.recording).toBe(false);
  await app.visit("/search?q=while+paused");
  await app.set({ recording: true });
  await app.visit("/search?q=after+the+pause");
  await expect.poll(app.history).toEqual(["after the pause", "green apples", "pears"]);
});

test("export, clear and import gives back the same history, and importing twice is the same as once", async ({
  app,
}) => {
  const options = await app.open("options");
  const [field, status] = [options.getByLabel("Import history"), options.getByRole("status")];
  const exported = async () => {
    const [download] = await Promise.all([
      options.waitForEvent("download"),
      options.getByRole("button", { name: "Export history" }).click(),
    ]);
    await expect(status).toHaveText(/exported/);
    return readFile(await download.path(), "utf8");
  };
  await field.setInputFiles("tests/fixtures/history-v1.json");
  await expect(status).toHaveText(/^3 questions imported.\s“.*” was read as an export from this extension./);
  const first = await exported();
  expect(JSON.parse(first)).toEqual(JSON.parse(await readFile("tests/fixtures/history-v1.json", "utf8")));

  options.once("dialog", (dialog) => dialog.dismiss());
  await options.getByRole("button", { name: "Clear history" }).click();
  await expect(options.getByRole("button", { name: "Clear history" })).toBeEnabled();
  expect(await app.history()).toHaveLength(3);
  options.once("dialog", (dialog) => dialog.accept());
  await options.getByRole("button", { name: "Clear history" }).click();
  await expect(status).toHaveText(/cleared/);
  expect(await app.history()).toEqual([]);

  await field.setInputFiles(file("export.json", first));
  await expect(status).toHaveText(/^3 questions imported.\s“.*” was read as an export from this extension.\s• Où/);
  await field.setInputFiles(file("export.json", first));
  await expect(status).toHaveText(/^0 questions imported.\s3 skipped: already/);
  expect(await exported()).toBe(first);
});

test("a text file says what was skipped and why, and any other file changes nothing", async ({ app }) => {
  const options = await app.open("options");
  const [field, status] = [options.getByLabel("Import history"), options.getByRole("status")];
  const lines = `caf\xe9 \x93prices\x94 in \x80\r\n\r\nCAF\xc9 \x93prices\x94 in \x80?\rmy password is Maple2024\n${"long ".repeat(5000)}\n---`;
  await field.setInputFiles(file("old.txt", Buffer.from(lines, "latin1")));
  await expect(status).toHaveText(
    /^1 question imported.\s1 counted as.*\s1 skipped: longer.*\s1 skipped: holding.*\s1 skipped: not readable.*\s.*in the encoding.*\s• café “prices” in €/,
  );
  await field.setInputFiles("public/icons/128.png");
  await expect(status).toHaveText(/not a text file.*\sNothing was changed/);
  await field.setInputFiles(file("many.txt", "a question\n".repeat(200_001)));
  await expect(status).toHaveText(/limit is 200,000/);
  expect(await app.history()).toEqual(["café “prices” in €"]);
});

/** The browser writes a title to its history some time after the page has set it. The permission is given back. */
function titlesInBrowserHistory(app) {
  return app.control.evaluate(async () => {
    const permission = { permissions: ["history"] };
    await chrome.permissions.request(permission);
    const visits = await chrome.history.search({ text: "" });
    await chrome.permissions.remove(permission);
    return visits.map(({ title }) => title);
  });
}

test("one click imports past searches from the browser's history, and the permission is given back", async ({
  launch,
}) => {
  const app = await launch();
  await app.visit("/search?q=how+deep+is+the+sea");
  const thread = await app.visit("/search/tides");
  await thread.page.evaluate(() => (document.title = "Why are there two tides a day? - Perplexity"));
  const options = await app.open("options");
  await expect.poll(() => titlesInBrowserHistory(app)).toContain("Why are there two tides a day? - Perplexity");
  await options.getByRole("button", { name: "Find past searches" }).click();
  await expect(options.getByRole("status")).toHaveText(/imported/);
  await expect(options.locator('.questions a[href$="/search/tides"]')).not.toHaveCount(0);
  expect(await app.history()).toEqual(
    expect.arrayContaining(["how deep is the sea", "Why are there two tides a day?"]),
  );
  expect(await options.evaluate(() => chrome.permissions.contains({ permissions: ["history"] }))).toBe(false);
});

test("past questions go to the model only when personal suggestions are on, and only related ones", async ({ app }) => {
  await app.ready();
  await app.remember("what is the best tent", ...[1, 2, 3, 4, 5, 6].map((day) => `kyoto temples for day ${day}`));
  const tab = await app.visit();
  await tab.page.keyboard.insertText("what to eat in kyoto");
  await expect(tab.from("model").first()).toBeVisible();
  expect(app.sent()).not.toContain("temples");
  await app.set({ personal: true });
  await tab.clear();
  await tab.page.keyboard.insertText("what to eat in kyoto");
  await expect
    .poll(() => app.prompts().at(-1).past)
    .toEqual([1, 2, 3, 4, 5].map((day) => `kyoto temples for day ${day}`));
});

test("a row says when it was asked, and Alt+Enter or its link opens its thread, with the draft untouched", async ({
  app,
}) => {
  await app.remember("why are tides late");
  const first = await app.visit();
  await first.type("why are there tides");
  await first.press("Enter");
  await expect.poll(async () => (await app.search("there")).questions[0]?.thread).toBe("thread-1");

  const tab = await app.visit();
  await tab.type("why are t");
  await expect(tab.rows).toHaveText([/^why are there tides(now|1 minute ago)$/, "why are tides late"]);
  expect(await tab.page.content(), "the site is not told the thread").not.toContain("thread-1");
  for (const open of [
    () => tab.press("ArrowDown", "Alt+Enter"),
    () => tab.page.locator('[data-autocomplete="open"]').click(),
  ]) {
    const [opened] = await Promise.all([app.context.waitForEvent("page"), open()]);
    await expect(opened).toHaveURL(`${SITE}/session/thread-1`);
    await opened.close();
  }
  await tab.press("ArrowDown", "Alt+Enter");
  expect([await tab.draft(), (await tab.seen()).asked]).toEqual(["why are t", []]);
});

test("a long prompt comes back whole by its row, and a sentence at a time by its ghost", async ({ app }) => {
  const sentences = Array.from(
    { length: 9 },
    (_, index) => `Review paragraph ${index} for tone, for spelling and for its figures.`,
  );
  const first = await app.visit();
  const firstLine = sentences.slice(0, 8).join(" ");
  for (const word of firstLine.split(/(?= )/)) await first.page.keyboard.insertText(word);
  await first.press("Shift+Enter");
  await first.type(sentences[8]);
  await first.press("Enter");
  const whole = `${firstLine}\n${sentences[8]}`;
  await expect.poll(app.history).toEqual([whole]);

  const tab = await app.visit();
  await tab.box.evaluate((box) => (box.style.height = "144px"));
  await tab.type("Review para");
  await expect(tab.from("history")).toHaveText(/^Review paragraph 0/);
  for (const [index, sentence] of sentences.slice(0, 7).entries()) {
    await expect(tab.ghost).toHaveText(index === 0 ? sentence.slice(11) : ` ${sentence}`);
    await tab.press("Tab");
    await tab.expectDraft(sentences.slice(0, index + 1).join(" "));
  }
  await tab.clear();
  await tab.type("Review para");
  await tab.from("history").click();
  await tab.expectDraft(whole);
});

test("a question asked again by its ghost keeps its spelling, and one with another accent is kept beside it", async ({
  app,
}) => {
  await app.remember("giá bán gỗ sồi");
  const tab = await app.visit();
  await tab.type("gia ban g");
  await expect(tab.ghost).toHaveText("ỗ sồi");
  await tab.press("Tab");
  await tab.expectDraft("gia ban gỗ sồi");
  await tab.press("Enter");
  await expect(tab.page).toHaveURL(/thread/);
  await tab.box.fill("giá bàn gỗ sồi");
  await tab.press("Enter");
  await expect.poll(app.history).toEqual(["giá bán gỗ sồi", "giá bàn gỗ sồi"]);
});

test("several files dropped on the settings are each named, and an unclear one is asked about first", async ({
  app,
}) => {
  const page = await app.open("options");
  const files = [
    ["export.zip", [...zipSync({ "c.json": await readFile("tests/fixtures/imports/perplexity.json") })]],
    ["two.csv", [...Buffer.from("question,prompt\nwhy,how")]],
    ["empty.txt", []],
  ];
  const dataTransfer = await page.evaluateHandle((all) => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of all) transfer.items.add(new File([Uint8Array.from(bytes)], name));
    return transfer;
  }, files);
  await page.getByRole("heading", { level: 1 }).dispatchEvent("drop", { dataTransfer });
  const preview = page.getByRole("button", { name: "why" });
  await expect(preview).toBeFocused();
  await expect(page.getByRole("status")).not.toContainText("imported");
  await preview.click();
  await expect(page.getByRole("status")).toHaveText(
    /^4 questions imported.[^]*a Perplexity export[^]*a spreadsheet \(CSV or TSV\)\.[^]*empty.txt” was refused/,
  );
  expect(await app.history()).toContain("why");
});
