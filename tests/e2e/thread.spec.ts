// A thread as the site really writes it: with citations, unmounted turns, a streaming answer and a provisional address.
import { openThread, scrollThroughThread } from "../../playground/chromium";
import { CLICK_MS, expect, test } from "./app";

const AXOLOTLS = { question: "Which animals regrow limbs?", answer: "Salamanders do, above all those of Xochimilco." };
const filler = (count) =>
  Array.from({ length: count }, (_, index) => ({
    question: `And then, part ${index}?`,
    answer: `Part ${index}. ${"So it went on. ".repeat(60)}`,
  }));

test.beforeEach(({ app }) => app.set({ agreed: true, publicRows: false }));

async function expectGuess(tab, draft, ghost) {
  await tab.clear();
  await tab.type(draft);
  await expect(tab.ghost).toHaveText(ghost);
}

const threadOf = async (app, question) => (await app.search(question)).questions.map(({ thread }) => thread);

test("a citation, a formula's copies, a code block's label and the next cell are no part of a word", async ({
  app,
}) => {
  const tab = await app.visit();
  const answer = [
    "It covers the model lifecycle. Then \\(Zeeman\\) splits it.",
    "```zsh\nzypperx refresh\n```",
    "|Quito|Ulaanbaatar|",
  ].join("\n");
  await openThread(tab.page, [{ question: "What is MLOps?", answer }]);
  await expect(tab.page.locator(".prose")).toContainText(/lifecycle\.[a-z]/);
  await expectGuess(tab, "explain the model lifec", "ycle");
  await expectGuess(tab, "who is Zee", "man");
  await expectGuess(tab, "what is zyp", "perx");
  await expectGuess(tab, "where is Ulaa", "nbaatar");
});

test("a turn that the site has unmounted still serves, also after the worker has stopped", async ({ launch }) => {
  const app = await launch();
  await app.set({ agreed: true, publicRows: false });
  const tab = await app.visit();
  await openThread(tab.page, [AXOLOTLS, ...filler(12)]);
  await tab.box.blur();
  await scrollThroughThread(tab.page);
  await expect(tab.page.getByText("Xochimilco")).toHaveCount(0);
  await expectGuess(tab, "where is Xoc", "himilco");
  await tab.clear();
  await app.stopWorker();
  await expectGuess(tab, "where is Xoc", "himilco");
});

test("the context is the thread's last questions, wherever it has been scrolled to", async ({ app }) => {
  await app.ready();
  const tab = await app.visit();
  await openThread(tab.page, filler(12));
  await scrollThroughThread(tab.page);
  await tab.page.locator(".turns").evaluate((turns) => turns.scrollTo(0, 0));
  await expect(tab.page.getByText("And then, part 11?")).toHaveCount(0);
  await tab.type("why do cats");
  await expect.poll(() => app.prompts().at(-1)?.thread).toEqual([9, 10, 11].map((part) => `And then, part ${part}?`));
});

test("an answer that is mounted without its question serves", async ({ app }) => {
  const tab = await app.visit();
  await tab.page.evaluate(() => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync("[data-workflow-entry] { display: none }");
    document.adoptedStyleSheets.push(sheet);
  });
  await openThread(tab.page, [AXOLOTLS]);
  await expectGuess(tab, "where is Xoc", "himilco");
});

test("a page with hundreds of turns is read to its start, and answers without their usual wrapper too", async ({
  app,
}) => {
  const tab = await app.visit("/?unmounts=off");
  await openThread(tab.page, [{ ...AXOLOTLS, answer: "" }, ...filler(100)]);
  await tab.page.locator("[data-workflow-final-text]").evaluateAll((all, answer) => {
    for (const wrapper of all) wrapper.removeAttribute("data-workflow-final-text");
    all[0].append(Object.assign(document.createElement("div"), { className: "prose", textContent: answer }));
  }, AXOLOTLS.answer);
  // Each key reads on for a while, so these are enough on any machine.
  await expectGuess(tab, "would you now please tell me where in the world is Xoc", "himilco");
});

test("an answer that grows under the draft is picked up", async ({ app }) => {
  const tab = await app.visit();
  await openThread(tab.page, [{ question: "What is there to see?", answer: "Start with the temples." }]);
  await tab.type("how ");
  await tab.page.locator(".prose p").evaluate((paragraph) => paragraph.append(" End the day in Arashiyama."));
  await tab.type("far is Arash");
  await expect(tab.ghost).toHaveText("iyama");
});

test("the old thread's turns are not remembered as the new one's when the address changes first", async ({ app }) => {
  await app.ready();
  const tab = await app.visit();
  await openThread(tab.page, [AXOLOTLS]);
  await expectGuess(tab, "where is Xoc", "himilco");
  await tab.page.evaluate(() => history.pushState(null, "", "/session/another"));
  await tab.clear();
  await tab.type("wh");
  await tab.page.locator("article").evaluate((turn) => (turn.hidden = true));
  await tab.type("y do cats");
  await expect.poll(() => app.prompts().at(-1)).toEqual({ draft: expect.stringMatching(/^why/), count: 5 });
});

for (const [how, ask] of Object.entries({
  Enter: (tab) => tab.press("Enter"),
  "a double click on Send": (tab) => tab.page.getByRole("button", { name: "Send" }).dblclick({ delay: CLICK_MS }),
  async "Enter, and a click in the new box"(tab) {
    await tab.press("Enter");
    await tab.page.locator(".dock .editor").click();
  },
})) {
  test(`a question that is asked by ${how} gets its thread's final address`, async ({ app }) => {
    const tab = await app.visit();
    await tab.type("how do comets form");
    await ask(tab);
    await expect.poll(() => threadOf(app, "comets")).toEqual(["thread-1"]);
  });
}

test("a search by address gets its thread's final address, and its first turn is remembered there", async ({ app }) => {
  const tab = await app.visit("/search?q=what+lives+in+Xochimilco");
  await tab.type("a");
  await expect.poll(() => threadOf(app, "lives")).toEqual(["thread-1"]);
  await app.request("clearHistory");
  await tab.type("b");
  await tab.page.locator("article").evaluate((turn) => (turn.hidden = true));
  await expectGuess(tab, "where is Xoc", "himilco");
});

test("a thread that the user goes to before the final address has come is not the question's", async ({ app }) => {
  const tab = await app.visit("/?provisional=60000");
  await tab.type("how do comets form");
  await tab.press("Enter");
  await expect.poll(app.history).toEqual(["how do comets form"]);
  await tab.page.getByRole("button", { name: "Volcanoes" }).click();
  await tab.type("and meteors");
  await tab.press("Enter");
  await expect.poll(() => threadOf(app, "meteors")).toEqual(["volcanoes"]);
  expect(await threadOf(app, "comets")).toEqual([undefined]);
});

test("a chosen row stays chosen when the thread gets its final address", async ({ app }) => {
  await app.remember("zither tuning for beginners");
  const tab = await app.visit("/search?q=comets&provisional=60000");
  await tab.type("zith");
  await expect(tab.rows).toHaveCount(1);
  await tab.press("ArrowDown");
  await tab.page.evaluate(() => history.replaceState(null, "", "/session/thread-1"));
  await tab.press("Enter");
  await tab.expectDraft("zither tuning for beginners");
});
