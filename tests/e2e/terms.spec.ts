// The terms of answers: listed in their thread, remembered with their question, and found again.
import { readFileSync } from "node:fs";
import { openThread, scrollThroughThread } from "../../playground/chromium";
import { expect, test } from "./app";

const QUESTION = "Which drugs protect the kidneys?";
const ANSWER = "The best studied are empagliflozin and **dapagliflozin**. Finerenone is often added.";
const TERMS = ["dapagliflozin", "empagliflozin", "Finerenone"];
const SWITCH = "Remember the words of answers";

test.beforeEach(({ app }) => app.set({ agreed: true, publicRows: false, greyText: "savesTime" }));

const storedTerms = async (app) => (await app.search()).questions.map(({ terms }) => terms);
const goTo = (tab, name) => tab.page.getByRole("button", { name, exact: true }).click();

async function inThread(app, turns = [{ question: QUESTION, answer: ANSWER }]) {
  const tab = await app.visit("/?list=off");
  await openThread(tab.page, turns);
  return tab;
}

/** A tab at home, after the answer to a recorded question has been read. */
async function afterReading(app) {
  await app.remember(QUESTION);
  const tab = await inThread(app);
  await goTo(tab, "Home");
  await expect.poll(() => storedTerms(app)).toEqual([TERMS]);
  return app.visit("/?list=off");
}

test("ArrowDown lists the terms that fit, and taking one never asks", async ({ app }) => {
  await app.set({ enterAsks: true });
  const tab = await inThread(app);
  await tab.type("is it safe with ");
  await tab.settled();
  await expect(tab.list).toHaveCount(0);
  await tab.press("ArrowDown");
  await expect.poll(tab.texts).toEqual(TERMS.map((term) => `is it safe with ${term}`));
  await tab.type("f");
  await expect.poll(tab.texts).toEqual(["is it safe with finerenone"]);
  await expect(tab.from("term")).toHaveCount(1);
  await tab.press("ArrowDown", "Enter");
  await tab.expectDraft("is it safe with finerenone");
  await tab.settled();
  expect((await tab.seen()).asked).toEqual([]);
  await tab.press("ControlOrMeta+z");
  await tab.expectDraft("is it safe with f");
});

test("an empty box gets terms only when it has nothing else", async ({ app }) => {
  const tab = await inThread(app);
  await tab.press("ArrowDown");
  await expect.poll(tab.texts).toEqual(TERMS);
  await tab.press("Escape");
  await app.remember("an older question");
  await tab.press("ArrowDown");
  await tab.settled();
  expect(await tab.texts()).toEqual(["an older question"]);
});

test("terms follow a model's rows, and reach that model only by choice", async ({ app }) => {
  await app.ready({ greyText: "off" });
  const tab = await inThread(app);
  await tab.type("and what about ");
  await expect(tab.from("model")).not.toHaveCount(0);
  await tab.settled();
  await tab.press("ArrowDown");
  await expect(tab.rows.last()).toHaveAttribute("data-source", "term");
  expect(app.sent()).not.toContain("gliflozin");

  await (await app.openUnfolded()).getByLabel("Thread context").selectOption("Questions and words of answers");
  await tab.settled();
  await tab.clear();
  await tab.type("and is it ");
  await expect.poll(() => app.prompts().at(-1).terms).toEqual(TERMS);
});

test("an answer that streams in is remembered with no further key or click", async ({ app }) => {
  const tab = await app.visit("/?list=off");
  await tab.type("How do volcanoes form?");
  await tab.press("Enter");
  await expect.poll(async () => (await storedTerms(app))[0], { timeout: 20_000 }).toContain("Mauna Loa");
  expect((await app.search()).questions[0].thread).toBe("thread-1");
});

test("a remembered term is finished at home, finds its question, and is never sent", async ({ app }) => {
  const tab = await afterReading(app);
  await app.ready({ greyText: "savesTime", personal: true, threadContext: "terms" });
  await app.stopWorker();
  await tab.clear();
  await tab.type("p");
  await tab.settled();
  await tab.type("rice of empag");
  await expect(tab.ghost).toHaveText("liflozin");
  await tab.clear();
  await tab.type("fineren");
  await expect(tab.from("history")).toContainText("Answer: Finerenone");
  await expect(tab.from("history").locator('[data-autocomplete="open"]')).toHaveCount(1);
  await tab.settled();
  expect(app.sent()).not.toContain("dapagliflozin");

  for (const [name, field] of [
    ["popup", "Search your questions and prompts"],
    ["options", "Search history"],
  ]) {
    const page = await app.open(name);
    await page.getByLabel(field).fill("finerenone");
    const match = page.getByRole("listitem").filter({ hasText: QUESTION });
    await expect(match).toContainText("Answer: Finerenone");
    await expect(match.getByRole("link", { name: "Thread" })).toHaveAttribute("href", /thread-1$/);
  }
});

test("terms travel in the export, go with their question, and come back with it", async ({ app }) => {
  const tab = await afterReading(app);
  const options = await app.open("options");
  const [download] = await Promise.all([
    options.waitForEvent("download"),
    options.getByRole("button", { name: "Export history" }).click(),
  ]);
  expect(JSON.parse(readFileSync(await download.path(), "utf8")).questions[0].terms).toEqual(TERMS);

  await app.request("forget", QUESTION);
  await tab.clear();
  await tab.type("price of empag");
  await tab.settled();
  await expect(tab.ghost).toHaveCount(0);
  await options.getByLabel("Import history").setInputFiles(await download.path());
  await expect.poll(() => storedTerms(app)).toEqual([TERMS]);
});

test("turning the switch off deletes the terms, and no reading or import brings any", async ({ app }) => {
  await afterReading(app);
  const options = await app.open("options");
  await options.getByRole("checkbox", { name: SWITCH }).uncheck();
  await expect.poll(() => storedTerms(app)).toEqual([undefined]);
  await goTo(await inThread(app), "Home");
  await options.getByLabel("Import history").setInputFiles("tests/fixtures/history-v1-terms.json");
  await expect(options.getByRole("status").filter({ hasText: "imported" })).toBeVisible();
  await app.settled();
  expect(await storedTerms(app)).toEqual([undefined, undefined]);
});

test("nothing is remembered in incognito mode, even once that is off, or from another thread", async ({ app }) => {
  await app.remember(QUESTION, { text: "Tell me more", askedAt: 1e12, thread: "elsewhere" });
  const tab = await app.visit("/?list=off");
  await tab.page.evaluate(() => (document.cookie = "pplx.is-incognito=true; path=/"));
  await openThread(tab.page, [{ question: QUESTION, answer: ANSWER }]);
  await tab.box.click();
  await tab.settled();
  await app.context.clearCookies();
  await openThread(tab.page, [{ question: "Tell me more", answer: ANSWER }]);
  await goTo(tab, "Home");
  await tab.settled();
  expect(await storedTerms(app)).toEqual([undefined, undefined]);
});

test("the popup offers the switch once to whoever agreed to the old notice", async ({ app }) => {
  await app.set({ rememberTerms: false, toldOfTerms: false });
  await (await app.open("popup")).getByRole("checkbox", { name: SWITCH }).check();
  await expect.poll(async () => (await app.request("status")).settings.rememberTerms).toBe(true);
  await app.set({ rememberTerms: false });
  await expect((await app.open("popup")).getByRole("checkbox", { name: SWITCH })).toHaveCount(0);
});

test("what was read of a thread is still there after a detour", async ({ app }) => {
  const filler = Array.from({ length: 12 }, (_, index) => ({
    question: `And ${index}?`,
    answer: "It is so.\n".repeat(8),
  }));
  const tab = await inThread(app, [{ question: QUESTION, answer: ANSWER }, ...filler]);
  await scrollThroughThread(tab.page);
  await goTo(tab, "Volcanoes");
  await tab.box.click();
  await tab.type("can emp");
  await tab.settled();
  await expect(tab.ghost).toHaveCount(0);
  await tab.clear();
  await tab.page.goBack();
  await expect(tab.page.getByText("And 11?")).toBeVisible();
  await expect(tab.page.getByText("best studied")).toHaveCount(0);
  await tab.box.click();
  await tab.type("can emp");
  await expect(tab.ghost).toHaveText("agliflozin");
});
