// When the ghost and the list show unasked, and what Tab and ArrowDown do when they have not.
import { openThread } from "../../playground/chromium";
import { expect, test } from "./app";

test.beforeEach(({ app }) => app.set({ agreed: true, publicRows: false, greyText: "savesTime" }));

const keyGap = (app) => app.control.evaluate(async () => (await chrome.storage.local.get("keyGap")).keyGap?.value);

/** Types with made-up times, so that the gaps are the same on any machine. */
async function typeAtPace(tab, text, gapMs) {
  const session = await tab.page.context().newCDPSession(tab.page);
  const start = Date.now();
  for (const [index, key] of [...text].entries()) {
    const timestamp = (start + index * gapMs) / 1000;
    await session.send("Input.dispatchKeyEvent", { type: "keyDown", key, text: key, timestamp });
  }
  await tab.settled();
}

test("a slow typist gets a short word that a fast one does not, and incognito typing teaches nothing", async ({
  app,
}) => {
  const tab = await app.visit();
  const ghosts = [];
  for (const gapMs of [400, 100]) {
    await typeAtPace(tab, "z".repeat(90), gapMs);
    await tab.clear();
    await openThread(tab.page, [{ question: "Which volcano?", answer: "Etna is. Etna erupts." }]);
    await tab.type("how tall is E");
    await tab.settled();
    ghosts.push([await keyGap(app), await tab.ghosts()]);
    await tab.clear();
  }
  expect(ghosts).toEqual([
    [350, ["tna"]],
    [150, []],
  ]);

  await tab.page.evaluate(() => (document.cookie = "pplx.is-incognito=true; path=/"));
  await typeAtPace(tab, "z".repeat(40), 400);
  expect(await keyGap(app)).toBe(150);
});

test("once a few guesses are taken, Tab inside a word asks for one, and after a whole word it leaves", async ({
  app,
}) => {
  await app.set({ greyText: "likely" });
  const tab = await app.visit("/session/volcanoes");
  async function tabAfter(draft) {
    await tab.clear();
    await tab.press("Escape");
    await tab.type(draft);
    await tab.settled();
    await tab.press("Tab");
    await tab.settled();
  }
  await tabAfter("what about kinur");
  await expect(tab.box).not.toBeFocused();
  for (let count = 0; count < 3; count++) await tabAfter("how tall is Ves");
  await app.set({ greyText: "savesTime" });

  await tabAfter("what about kinur");
  await tab.type("ia here");
  await tab.expectDraft("what about kinuria here");

  await tabAfter("what about kinur");
  await tab.press("Tab");
  await expect(tab.box).not.toBeFocused();

  await tab.clear();
  await tab.page.keyboard.insertText("how tall is");
  await tab.type(" Vesuvius");
  await tab.press("Backspace", "Backspace");
  await tab.settled();
  await tab.press("Tab");
  await expect(tab.ghost).toHaveText("us");
  await tab.press("Tab");
  await tab.expectDraft("how tall is Vesuvius");

  await tabAfter("zebras like water");
  await expect(tab.box).not.toBeFocused();
});

test("in a thread, old questions wait for ArrowDown unless the draft begins one", async ({ app }) => {
  await app.remember("where do trains stop in Europe", "is my fried chicken done", "what is the oldest glacier");
  await app.request("savePrompt", { id: "", savedAt: 0, name: "tbl", text: "Answer with a table about Europe" });
  const tab = await app.visit("/session/volcanoes");
  for (const [draft, rows] of [
    ["about Europe", 2],
    ["If my fri", 1],
    ["what is the", 1],
  ]) {
    await tab.clear();
    await tab.type(draft);
    await tab.settled();
    await expect(tab.list).toHaveCount(0);
    await tab.press("ArrowDown");
    await expect(tab.rows).toHaveCount(rows);
  }
  await tab.clear();
  await tab.type("what is the oldest gl");
  await expect(tab.rows).toHaveCount(1);
});

test("at home a loose match shows after a pause, but never over the site's own list", async ({ app }) => {
  await app.remember("where do trains stop in Europe");
  const plain = await app.visit("/?list=off");
  await plain.type("europe trains");
  await expect(plain.rows).toHaveCount(1);

  const tab = await app.visit();
  await tab.type("europe trains");
  await expect(tab.siteList).toBeVisible();
  await tab.settled();
  await expect(tab.list).toHaveCount(0);
  await expect(tab.siteList).toBeVisible();
});

test("in a thread's empty box, the arrows give its own questions first", async ({ app }) => {
  const own = "Which animals regrow limbs?";
  await app.remember({ text: own, askedAt: 1e12 }, { text: "asked elsewhere since", askedAt: 1.5e12 });
  const tab = await app.visit();
  await openThread(tab.page, [{ question: own, answer: "Salamanders do." }]);
  await tab.press("ArrowUp");
  await tab.expectDraft(own);
  await tab.press("ArrowDown");
  await tab.expectDraft("");
  await tab.settled();
  await tab.press("ArrowDown");
  await expect.poll(tab.texts).toEqual([own, "asked elsewhere since"]);
});

test.describe("with nothing to list, ArrowDown says what would give rows", () => {
  for (const [path, words, section] of [
    ["/session/volcanoes", "The language model can", "Language model"],
    ["/?list=off", "With an API key", "API key"],
  ]) {
    test(path, async ({ app }) => {
      const tab = await app.visit(path);
      await tab.type("zqx wvu");
      await tab.press("ArrowDown");
      await expect(tab.notice).toContainText(words);
      const [options] = await Promise.all([app.context.waitForEvent("page"), tab.notice.click()]);
      await expect(options.getByRole("heading", { name: section })).toBeInViewport();
      await tab.type("t");
      await expect(tab.notice).toHaveCount(0);
    });
  }
});

test("one select sets the grey text, at once", async ({ app }) => {
  await app.remember("how tall is Ararat today");
  const select = (await app.open("options")).getByLabel("Grey text", { exact: true });
  const tab = await app.visit("/session/volcanoes");
  for (const [choice, ghosts] of [
    ["Whenever it is likely", [1, 1]],
    ["No guessing", [0, 1]],
    ["Off", [0, 0]],
  ]) {
    await select.selectOption(choice);
    await tab.settled();
    for (const [index, draft] of ["where is Ves", "how tall is Ara"].entries()) {
      await tab.clear();
      await tab.type(draft);
      await tab.settled();
      await expect(tab.ghost).toHaveCount(ghosts[index]);
    }
  }
});
