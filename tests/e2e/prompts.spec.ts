import { readFile } from "node:fs/promises";
import { expect, test } from "./app";
import { PROMPTS, REVIEW, SCENES } from "./prompt-scenes";

const button = (page, name) => page.getByRole("button", { name, exact: true });
const saved = async (app) =>
  (await app.request("searchPrompts", { search: "", from: 0, count: 1000 })).prompts.map(({ name, text }) => ({
    name,
    text,
  }));
const save = async (app, prompts) =>
  app.request("importPrompts", { ticket: await app.request("beginImport"), prompts });

async function visitWithPrompts(app, path = "/", settings = {}) {
  await app.set({ agreed: true, publicRows: false, greyText: "noGuessing", ...settings });
  await save(app, PROMPTS);
  return app.visit(path);
}

for (const layout of ["site", "textarea"]) {
  for (const [name, play] of Object.entries(SCENES)) {
    test(`${name}, in the ${layout} layout`, async ({ app }) => {
      const tab = await visitWithPrompts(app, `/?layout=${layout}`, { enterAsks: name.includes("undo") });
      await play({ page: tab.page, press: (...keys) => tab.press(...keys), remember: app.remember, undosForLines: 1 });
      expect((await tab.seen()).asked).toHaveLength(/blanks|three lines/.test(name) ? 1 : 0);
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
  await expect.poll(async () => (await tab.seen()).asked).toEqual([expect.stringMatching(/^Assess Acme in \{\{year/)]);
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
  expect(JSON.parse(await readFile(await download.path(), "utf8")).prompts).toEqual(edited);
  await button(options, "Delete all my data").click();
  await expect(options.getByText("Everything was deleted")).toBeVisible();
  expect(await saved(app)).toEqual([]);

  await save(app, [{ name: "co", text: "another prompt" }]);
  await options.getByLabel("Import history").setInputFiles(await download.path());
  await expect(options.getByRole("status")).toContainText(/added: 1[^]*without their short name.*: 1/);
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
