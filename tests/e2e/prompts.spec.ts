import { readFile } from "node:fs/promises";
import { expect, test } from "./app";
import { MORE_PROMPTS, PROMPTS, REVIEW, SCENES } from "./prompt-scenes";

const button = (page, name) => page.getByRole("button", { name, exact: true });
const saved = async (app) =>
  (await app.request("searchPrompts", { search: "", from: 0, count: 1000 })).prompts.map(({ name, text }) => ({
    name,
    text,
  }));
const save = async (app, prompts) =>
  app.request("importPrompts", { ticket: await app.request("beginPromptImport"), prompts });

async function visitWithPrompts(app, path = "/", settings = {}) {
  await app.set({ agreed: true, publicRows: false, greyText: "noGuessing", ...settings });
  await save(app, PROMPTS);
  return app.visit(path);
}

for (const layout of ["site", "textarea"]) {
  for (const [name, play] of Object.entries(SCENES)) {
    test(`${name}, in the ${layout} layout`, async ({ app }) => {
      const tab = await visitWithPrompts(app, `/?layout=${layout}`, { enterAsks: name.includes("undo") });
      await save(app, MORE_PROMPTS);
      await play({ page: tab.page, press: (...keys) => tab.press(...keys), remember: app.remember, undosForLines: 1 });
      expect((await tab.seen()).asked).toHaveLength(/blanks are filled|asks with|three lines/.test(name) ? 1 : 0);
    });
  }
}

test("a question keeps its line breaks, and is the same question as its form on one line", async ({ app }) => {
  await app.set({ agreed: true, publicRows: false });
  await app.remember("Review this query. Rules: - keep the CTEs");
  const tab = await app.visit();
  for (const [index, line] of REVIEW.split("\n").entries()) {
    if (index > 0) await tab.press("Shift+Enter");
    await tab.type(line);
  }
  await tab.press("Enter");
  await expect.poll(app.history).toEqual([REVIEW]);
});

test("in an editor that commits late, blanks are filled and ↑ brings one question at a time", async ({ app }) => {
  await app.remember({ text: "older question", askedAt: 1e12 }, { text: "newer question", askedAt: 1.1e12 });
  const tab = await visitWithPrompts(app, "/?late=120");
  for (const keys of ["co", "\t", "Acme", "\t", "2026"]) {
    await (keys === "\t" ? tab.press("Tab") : tab.type(keys));
    await tab.settled();
    await tab.page.evaluate(() => new Promise((resolve) => setTimeout(resolve, 120)));
    await tab.settled();
  }
  await expect(tab.box).toContainText(/^Assess Acme in 2026\..*rate Acme\.$/);
  await tab.clear();
  await tab.hold("ArrowUp", 5);
  await tab.settled();
  await tab.expectDraft("older question");
});

test("Escape ends the blanks and keeps the focus, and Enter is the site's", async ({ app }) => {
  const tab = await visitWithPrompts(app);
  await tab.type("co");
  await expect(tab.page.locator('[data-autocomplete="replace"]')).toBeVisible();
  await tab.press("Tab");
  await expect(tab.page.locator('[data-autocomplete="count"]')).toContainText("Blank: company");
  await tab.type("Acme");
  await tab.press("Escape");
  await expect(tab.box).toBeFocused();
  await tab.press("Enter");
  await expect
    .poll(async () => (await tab.seen()).asked)
    .toEqual([expect.stringMatching(/^Assess Acme in \{\{year[^]*rate Acme/)]);
});

test("one undo takes back the copies that Tab made, and puts the caret back in the blank", async ({ app }) => {
  const tab = await visitWithPrompts(app);
  await tab.type("co");
  await expect(tab.page.locator('[data-autocomplete="replace"]')).toBeVisible();
  await tab.press("Tab");
  await tab.type("Acme");
  await tab.press("Tab");
  await expect(tab.box).toContainText("rate Acme");
  await tab.press("Control+z");
  await tab.type("!");
  await expect.poll(() => tab.draft()).toBe(PROMPTS[0].text.replace("{{company}}", "Acme!"));
});

test("↓ in an empty box lists the prompts and then the latest questions, and none of those in incognito mode", async ({
  app,
}) => {
  await app.remember({ text: "older question", askedAt: 1e12 }, { text: "newer question", askedAt: 1.1e12 });
  const tab = await visitWithPrompts(app);
  await tab.press("ArrowDown");
  await expect.poll(tab.texts).toEqual([...PROMPTS.map(({ text }) => text), "newer question", "older question"]);
  await tab.press("Escape");
  await tab.page.evaluate(() => (document.cookie = "pplx.is-incognito=true"));
  await tab.press("ArrowUp");
  await tab.settled();
  expect(await tab.draft()).toBe("");
  await tab.press("ArrowDown");
  await tab.settled();
  expect(await tab.texts()).toEqual(PROMPTS.map(({ text }) => text));
});

test("a saved prompt is kept with its link, and is never sent as context", async ({ app }) => {
  await app.ready({ personal: true });
  await save(app, [{ name: "doc", text: "See https://example.com/a" }, PROMPTS[1]]);
  expect(await saved(app)).toHaveLength(2);
  const tab = await app.visit();
  await tab.paste("solar panels: answer in a table with sources");
  await tab.press("Enter");
  await expect(tab.page).toHaveURL(/thread/);
  await tab.settled();
  app.api.seen.length = 0;
  await tab.type("how do solar");
  await expect(tab.from("model")).not.toHaveCount(0);
  expect(app.sent()).not.toContain("table with sources");
});

test("a past question becomes a prompt in the list, by key or by a double click, and only once", async ({ app }) => {
  await app.set({ agreed: true, publicRows: false });
  await app.remember(REVIEW, "review of the year");
  const tab = await app.visit();
  await tab.type("review");
  await expect(tab.from("history")).toHaveCount(2);
  const [first, second] = await tab.texts();
  await tab.press("ArrowDown", "Control+s");
  await expect(tab.page.locator('[data-autocomplete="saved"]')).toHaveText("Saved as a prompt.");
  await tab.rows.nth(1).hover();
  await tab.rows.nth(1).locator('[data-autocomplete="save"]').dblclick();
  await tab.settled();
  expect((await saved(app)).map(({ text }) => text)).toEqual([second, first]);
  expect(await tab.draft()).toBe("review");
});

test("the form names what it refuses and keeps what was typed, also on a full disk", async ({ launch }) => {
  const app = await launch();
  await save(app, PROMPTS);
  const options = await app.open("options");
  const name = options.getByLabel("Short name", { exact: true });
  const text = options.getByLabel("Prompt text");
  async function expectRefusal(typedName, typedText, message) {
    await name.fill(typedName);
    await text.fill(typedText);
    await button(options, "Save prompt").click();
    await expect(options.locator("#promptsTitle")).toContainText(message);
    await expect(name).toHaveValue(typedName);
    await expect(text).toHaveValue(typedText);
  }
  await expectRefusal("TBL", "another", "already taken");
  await expectRefusal("/x", "another", "cannot begin with / or @");
  await expectRefusal("x", "a".repeat(4001), "too long");
  await app.inWorker(() => {
    const { set } = chrome.storage.local;
    globalThis.mend = () => (chrome.storage.local.set = set);
    chrome.storage.local.set = () => Promise.reject(new Error("FILE_ERROR_NO_SPACE"));
  });
  await expectRefusal("x", REVIEW, "disk is full");
  expect(await saved(app)).toEqual(PROMPTS);
  await app.inWorker(() => globalThis.mend());
  await button(options, "Save prompt").dblclick();
  await expect(text).toHaveValue("");
  expect(await saved(app)).toEqual([{ name: "x", text: REVIEW }, ...PROMPTS]);
});

test("prompts are edited, deleted and brought back, travel in the export, and go only with all data", async ({
  app,
}) => {
  await save(app, PROMPTS);
  const options = await app.open("options");
  options.on("dialog", (dialog) => dialog.accept());
  const item = options.locator(".prompts li").last();
  await button(item, "Edit").click();
  await options.getByLabel("Its name").fill("table");
  await button(options, "Keep the changes").click();
  await expect(button(item, "Edit")).toBeFocused();
  const edited = [PROMPTS[0], { ...PROMPTS[1], name: "table" }];
  await button(item, "Delete").dblclick();
  await expect.poll(() => saved(app)).toEqual([PROMPTS[0]]);
  await button(item, "Undo").click();
  await expect.poll(() => saved(app)).toEqual(edited);

  await button(options, "Clear history").click();
  await expect(options.getByRole("status")).toContainText("cleared");
  const [download] = await Promise.all([options.waitForEvent("download"), button(options, "Export history").click()]);
  expect(JSON.parse(await readFile(await download.path(), "utf8")).prompts).toMatchObject(edited);
  await button(options, "Delete all my data").click();
  await expect(options.getByText("Everything was deleted")).toBeVisible();
  expect(await saved(app)).toEqual([]);

  await save(app, [{ name: "co", text: "another prompt" }]);
  await options.getByLabel("Import history").setInputFiles(await download.path());
  await expect(options.getByRole("status")).toContainText(/2 prompts imported[^]*Of these, 1 without/);
  expect((await saved(app)).slice(1)).toEqual([{ ...edited[0], name: "" }, edited[1]]);
});

test("a long question that was asked about three things is offered once, with a blank", async ({ app }) => {
  const about = (name) =>
    `Write a short history of ${name}, with its founders and its products. Say what ${name} does best.`;
  const longAbout = (name) => `${about(name)} Use plain words.`;
  await app.remember(...["Nokia", "Lego", "General Motors"].map(longAbout));
  const options = await app.open("options");
  await expect(options.getByText(longAbout("{{topic}}"))).toBeVisible();
  await button(options, "Yes, keep it").click();
  await expect.poll(() => saved(app)).toEqual([{ name: "", text: longAbout("{{topic}}") }]);
  await button(options.locator(".prompts"), "Delete").click();
  await expect.poll(() => saved(app)).toEqual([]);
  await app.remember(longAbout("Ikea"));
  expect(await app.request("findHabit")).toBeNull();
});

test("a click in an unfilled blank selects it", async ({ app }) => {
  const tab = await visitWithPrompts(app, "/?list=off");
  await save(app, [{ name: "two", text: `{{a}} {{${"long name ".repeat(5)}}}` }]);
  await tab.type("two");
  await tab.settled();
  await tab.press("Tab");
  await tab.type("x");
  await tab.box.click({ position: { x: 150, y: 12 } });
  await tab.type("y");
  await tab.expectDraft("x y");
});

test("in a blank only a term's ghost catches Tab", async ({ app }) => {
  const tab = await visitWithPrompts(app, "/session/volcanoes", { greyText: "likely" });
  await save(app, MORE_PROMPTS);
  await tab.type("trn");
  await tab.settled();
  await tab.press("Tab");
  for (const keys of ["Gent", "pyrocl", ""]) {
    await tab.type(keys);
    await tab.settled();
    await tab.press("Tab");
  }
  await tab.type("!");
  await tab.expectDraft("Trains from Gent to pyroclastic.!");
});

test("in a sentence a short name gives way to the ghost that is typed through, and ↓ lists its prompt", async ({
  app,
}) => {
  const tab = await visitWithPrompts(app, "/?list=off", { greyText: "likely" });
  await save(app, MORE_PROMPTS);
  await app.remember("is the scientific literature clear");
  for (const [keys, draft] of [
    [["Tab"], "what does the scientific literature"],
    [["ArrowDown", "ArrowDown", "Tab"], "what does the scientific Review the papers."],
  ]) {
    await tab.clear();
    await tab.type("what does the scientific li");
    await expect(tab.ghost).toHaveText("terature");
    await tab.type("t");
    for (const key of keys) {
      await tab.settled();
      await tab.press(key);
    }
    await tab.expectDraft(draft);
  }
});

test("the list scrolls through a long library, and an empty box has the newest and then the most used", async ({
  app,
}) => {
  const tab = await visitWithPrompts(app, "/?list=off");
  await save(
    app,
    Array.from({ length: 98 }, (_, index) => ({ name: "", text: `prompt ${index}` })),
  );
  await tab.type(";");
  await tab.press("ArrowDown");
  await expect(tab.rows).toHaveCount(100);
  await tab.press("ArrowUp");
  await expect(tab.rows.last()).toBeInViewport();
  await tab.press("Enter");
  await tab.expectDraft("prompt 97");
  await tab.clear();
  await tab.settled();
  await tab.press("ArrowDown");
  await expect.poll(async () => (await tab.texts()).slice(0, 2)).toEqual([PROMPTS[0].text, "prompt 97"]);
});

test.describe("the library", () => {
  const file = (name, text) => ({ name, mimeType: "text/plain", buffer: Buffer.from(text) });
  const only = { name: "tbl", text: "one" };

  async function edit(options, label, text) {
    if (!(await options.getByLabel(label).isVisible())) await button(options, "Edit").click();
    await options.getByLabel(label).fill(text);
    await button(options, "Keep the changes").click();
  }

  test("takes Espanso's file, counts each entry, and names a file that is no such thing", async ({ app }) => {
    const options = await app.open("options");
    const yaml = file(
      "base.yml",
      'matches:\n  - trigger: "/hi"\n    replace: Hello\n  - trigger: a\n    replace: b\n  - regex: x\n    replace: y',
    );
    await options.getByLabel("Import history").setInputFiles(yaml);
    await expect(options.getByRole("status")).toContainText("Choose it under “Import prompts”");
    await options.getByLabel("Import prompts").setInputFiles(yaml);
    const status = options.locator("#promptsTitle").getByRole("status");
    await expect(status).toContainText(/2 prompts imported[^]*Of these, 1 with ;[^]*1 skipped: triggered by a regular/);
    await options.getByLabel("Import prompts").setInputFiles(file("a.txt", "why is the sea salty"));
    await expect(status).toContainText("Nothing was changed");
    expect([await app.history(), await saved(app)]).toEqual([
      [],
      [
        { name: ";hi", text: "Hello" },
        { name: "a", text: "b" },
      ],
    ]);
  });

  test("carries an edit to a second computer", async ({ app }) => {
    await save(app, [only]);
    const options = await app.open("options");
    const exported = async () =>
      (await Promise.all([options.waitForEvent("download"), button(options, "Export prompts").click()]))[0].path();
    const first = await exported();
    await edit(options, "Its text", "two");
    await expect(button(options, "Edit")).toBeVisible();
    const second = await exported();
    await app.request("deleteEverything");
    for (const [path, words] of [
      [first, "1 prompt imported"],
      [second, "1 updated"],
      [first, "1 skipped: already"],
    ]) {
      await options.getByLabel("Import prompts").setInputFiles(path);
      await expect(options.locator("#promptsTitle").getByRole("status")).toContainText(words);
    }
    expect(await saved(app)).toEqual([{ ...only, text: "two" }]);
  });

  test("merges the edits of two tabs, and asks where both changed the text", async ({ app }) => {
    await save(app, [only]);
    const tabs = [await app.open("options"), await app.open("options"), await app.open("options")];
    for (const options of tabs) await button(options, "Edit").click();
    await edit(tabs[0], "Its text", "two");
    await edit(tabs[1], "Its name", "table");
    await expect.poll(() => saved(app)).toEqual([{ name: "table", text: "two" }]);
    await edit(tabs[2], "Its text", "three");
    await expect(tabs[2].locator(".edited")).toContainText(/changed in another tab[^]*two/);
    await button(tabs[2], "Keep the changes").click();
    await expect.poll(() => saved(app)).toEqual([{ name: "table", text: "three" }]);
  });

  test("undoes a deletion without a name that is taken, and none after all data has gone", async ({ app }) => {
    await save(app, [only]);
    const options = await app.open("options");
    await button(options, "Delete").click();
    await expect(button(options, "Undo")).toBeVisible();
    await app.request("savePrompt", { name: "tbl", text: "other" });
    await button(options, "Undo").click();
    await expect(options.getByText("back without its short name")).toBeVisible();
    expect(await saved(app)).toContainEqual({ name: "", text: "one" });
    await button(options, "Delete").first().click();
    await expect(button(options, "Undo")).toBeVisible();
    await app.request("deleteEverything");
    await expect(button(options, "Undo")).toHaveCount(0);
  });

  test("proposes a semicolon for a name that begins a word, and warns before unsaved text is lost", async ({ app }) => {
    const options = await app.open("options");
    await options.getByLabel("Short name", { exact: true }).fill("lit");
    await options.getByLabel("Prompt text").fill("Review the papers.");
    const warns = () => options.evaluate(() => !dispatchEvent(new Event("beforeunload", { cancelable: true })));
    await expect.poll(warns).toBe(true);
    await button(options, "Save prompt").click();
    await button(options, "Call it ;lit").click();
    await expect.poll(() => saved(app)).toEqual([{ name: ";lit", text: "Review the papers." }]);
    expect(await warns()).toBe(false);
  });

  test("of format 1 opens whole, even where a prompt lacks a detail", async ({ app }) => {
    const stored = JSON.parse(await readFile("tests/fixtures/prompts-v1.json", "utf8"));
    await app.control.evaluate((prompts) => chrome.storage.local.set({ prompts }), stored);
    await app.stopWorker();
    await app.request("savePrompt", only);
    expect((await saved(app)).map(({ text }) => text)).toEqual([
      "one",
      "Be {{tone:brief|full}}, {{note\\: say why}}",
      "undated",
    ]);
  });
});
