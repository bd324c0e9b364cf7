import { expect, LAYOUTS, test, withRows } from "./app";

test.beforeEach(({ app }) => app.ready({ publicRows: true }));

const rightEdge = (element) => element.getBoundingClientRect().right;

/** Where a word in the last text of an element ends, from the window's left. */
function placeOfWord(element, word) {
  const text = element.lastChild.firstChild ?? element.lastChild;
  const range = new Range();
  range.setStart(text, text.data.indexOf(word));
  range.setEnd(text, text.data.indexOf(word) + word.length);
  return range.getBoundingClientRect().right;
}

for (const layout of ["site", "unknown"]) {
  test(`other editors get no list, no request and no change of style, in the ${layout} layout`, async ({ app }) => {
    await app.remember("how do solar panels work");
    const tab = await app.visit(`/search/gardens?layout=${layout}`);
    const { page } = tab;
    const typeIn = async (button, name) => {
      await page.getByRole("button", { name: button, exact: true }).click();
      const editor = page.getByRole("textbox", { name });
      await editor.click();
      const tag = () => editor.evaluate((element) => element.cloneNode().outerHTML);
      const before = await tag();
      await tab.type("how do solar");
      await tab.settled();
      expect(await tag()).toBe(before);
      await expect(page.locator("[data-autocomplete]")).toHaveCount(0);
    };
    await typeIn("Edit", "Edited question");
    await typeIn("Space", "Instructions");
    await typeIn("Account", "Ask");
    await typeIn("Feedback", "Your feedback");
    expect(app.api.seen).toEqual([]);
  });
}

test("after a route change there is one working list, and no context from the old thread", async ({ app }) => {
  const tab = await app.visit("/search/secrets");
  await tab.type("why do cats");
  await expect(tab.from("model")).toHaveCount(5);
  expect(app.prompts().at(-1).thread).toEqual(["Earlier question 1 on secrets"]);
  expect(app.api.on("public")).toEqual([]);

  await tab.page.evaluate(() =>
    [...document.querySelectorAll("button")].find((button) => button.textContent === "Thread").click(),
  );
  await expect(tab.list).toBeHidden();
  app.api.complete = (draft) => [`${draft} in gardens`];
  await tab.box.click();
  await tab.type("why do cats");
  await expect.poll(tab.texts).toEqual(["why do cats in gardens"]);
  await expect(tab.list).toHaveCount(1);
  expect(app.prompts().at(-1).thread).toEqual(["Earlier question 1 on gardens"]);
});

test("a page restored from the back-forward cache still gets rows", async ({ app }) => {
  const tab = await app.visit();
  await tab.type("why do");
  await expect(tab.list).toBeVisible();
  await tab.page.goto("https://perplexity.ai/account/details");
  await tab.page.evaluate(() => history.back());
  const session = await app.context.newCDPSession(tab.page);
  const evaluate = async (expression) => (await session.send("Runtime.evaluate", { expression })).result.value;
  await expect.poll(() => evaluate("document.querySelector('[aria-label=Ask]')?.textContent")).toBe("why do");
  await tab.type(" cats");
  await expect.poll(() => evaluate("suggestionsAt('[data-source=model]')[0]")).toMatch(/^why do cats/);
});

test("with no box at all there is silence", async ({ app }) => {
  const tab = await app.visit("/?layout=none");
  await tab.type("how do solar");
  await tab.settled();
  await expect(tab.page.locator("[data-autocomplete]")).toHaveCount(0);
  expect(app.api.seen).toEqual([]);
});

test("an answer that streams into 200 turns runs none of our code, and typing there works", async ({ app }) => {
  const tab = await app.visit("/search/long?turns=200&words=5000");
  const session = await app.context.newCDPSession(tab.page);
  const words = () =>
    tab.page
      .locator(".prose")
      .last()
      .evaluate((prose) => prose.textContent.split(" ").length);
  const ourCalls = async () => {
    const { result } = await session.send("Profiler.takePreciseCoverage");
    const functions = result
      .filter(({ url }) => url.startsWith("chrome-extension:"))
      .flatMap((script) => script.functions);
    return functions.reduce((sum, { ranges }) => sum + ranges[0].count, 0);
  };
  // The focus has started one reading of the thread, in slices. After it there must be silence.
  await tab.settled();
  await session.send("Profiler.enable");
  await session.send("Profiler.startPreciseCoverage", { callCount: true });
  const before = await words();
  await expect.poll(words).toBeGreaterThan(before + 10);
  expect(await ourCalls()).toBe(0);

  await tab.type("how do solar");
  await expect(tab.from("model")).toHaveCount(5);
  expect(await ourCalls()).toBeGreaterThan(0);
  expect(app.prompts().at(-1).thread).toEqual([198, 199, 200].map((turn) => `Earlier question ${turn} on long`));
});

test("at the window's bottom the list opens above, as wide as the box, all visible, and follows a resize", async ({
  app,
}) => {
  const tab = await app.visit("/search/gardens");
  await tab.type("how do solar");
  await expect(tab.rows).toHaveCount(5);
  const gaps = async () => {
    const [panel, frame] = [
      await tab.page.locator('[data-autocomplete="panel"]').boundingBox(),
      await tab.page.locator(".frame").boundingBox(),
    ];
    return [panel.x - frame.x, panel.width - frame.width, Math.round(frame.y - panel.y - panel.height)];
  };
  expect(await gaps()).toEqual([0, 0, 6]);
  for (const row of await tab.rows.all()) await expect(row).toBeInViewport({ ratio: 1 });
  await tab.page.setViewportSize({ width: 420, height: 260 });
  await expect.poll(gaps).toEqual([0, 0, 6]);
  await tab.press("ArrowUp");
  await expect(tab.rows.last()).toBeInViewport({ ratio: 0.95 });
});

test("the list follows the site's theme, and the system's where the site names none", async ({ app }) => {
  const tab = await app.visit();
  await tab.type("how do solar");
  await expect(tab.rows.first()).toHaveCSS("color", "rgb(11, 40, 51)");
  await tab.page.emulateMedia({ colorScheme: "dark" });
  await expect(tab.rows.first()).toHaveCSS("color", "rgb(219, 222, 227)");
  await tab.page.evaluate(() => (document.documentElement.dataset.colorScheme = "light"));
  await expect(tab.rows.first()).toHaveCSS("color", "rgb(11, 40, 51)");
});

test("a Persian draft that ends in mid-word gets rows that run right to left, with the word in one piece", async ({
  app,
}) => {
  await app.remember("بهترین کتاب تاریخ");
  const tab = await app.visit();
  await tab.type("بهترین کت");
  await expect(tab.from("history")).toHaveCSS("direction", "rtl");
  await expect(tab.from("history").locator("b")).toHaveText(" تاریخ");
});

test("in a row too long for the box, the typed start gives way", async ({ app }) => {
  const tab = await app.visit();
  const draft = "please tell me in great detail and with many well chosen sources how the weather will be in";
  app.api.complete = () => [`${draft} Lisbon next spring`];
  await tab.page.keyboard.insertText(draft);
  await expect(tab.from("model")).toHaveText(/^….* will be in Lisbon next spring$/);
  await expect(tab.from("model").locator("b")).toBeInViewport({ ratio: 1 });
  await expect(tab.from("model").locator("[data-text]")).toHaveAttribute("data-text", `${draft} Lisbon next spring`);
});

test("in a narrow window, past questions that begin alike show where they differ", async ({ app }) => {
  await app.set({ modelRows: false, publicRows: false });
  const start = "what is the best way to travel with two small children from";
  const prompt = `${start} here. ${"Say it plainly. ".repeat(25)}Use`;
  const tab = await app.visit();
  await tab.page.setViewportSize({ width: 400, height: 700 });
  for (const [questions, differences] of [
    [
      [`${start} Paris to Rome`, `${start} Paris to Oslo`],
      ["Rome", "Oslo"],
    ],
    [
      [`${prompt} tables. ${prompt}`, `${prompt} lists. ${prompt}`],
      ["tables", "lists"],
    ],
  ]) {
    await app.request("clearHistory");
    await app.remember(...questions.map((text) => ({ text, askedAt: Date.now() - 5 * 3_600_000 })));
    await tab.clear();
    await tab.type("what is the best");
    await expect(tab.rows).toHaveCount(2);
    for (const word of differences) {
      const text = tab.list.locator('[data-autocomplete="text"]', { hasText: word });
      expect(await text.evaluate(placeOfWord, word)).toBeLessThanOrEqual(await text.evaluate(rightEdge));
    }
  }
});

test("a shortened row keeps the direction of its whole text", async ({ app }) => {
  await app.remember("מה ההבדל בין iPhone 15 לבין Galaxy S24 במצלמה?");
  const tab = await app.visit();
  await tab.page.setViewportSize({ width: 360, height: 700 });
  await tab.type("מה ההבדל בין iP");
  await expect(tab.from("history")).toHaveText(/^…iPhone/);
  await expect(tab.from("history")).toHaveCSS("direction", "rtl");
});

test("in a row that runs right to left, the age still reads “5 hours ago”", async ({ app }) => {
  await app.remember({ text: "أفضل كتاب تاريخ", askedAt: Date.now() - 5.5 * 3_600_000 });
  const tab = await app.visit();
  await tab.type("أفضل كت");
  const age = tab.list.locator('[data-autocomplete="age"]');
  await expect(age).toHaveText("5 hours ago");
  // Each arriving row has the list drawn anew, which would take the element away while it is measured.
  await tab.settled();
  expect(await age.evaluate(placeOfWord, "5")).toBeLessThan(await age.evaluate(placeOfWord, "ago"));
});

test("a model's markup is shown as text, and Chinese and emoji split at every byte arrive whole", async ({ app }) => {
  const delta = JSON.stringify(["天气 **怎么样** 🌦️[1]", "天气 <img src=x onerror=alert(1)>"]);
  const bytes = new TextEncoder().encode(`data: ${JSON.stringify({ type: "response.output_text.delta", delta })}\n\n`);
  async function* trickle() {
    for (const byte of bytes) yield await new Promise((resolve) => setTimeout(resolve, 1, Uint8Array.of(byte)));
  }
  app.api.fail("agent", () => new Response(ReadableStream.from(trickle())));
  const tab = await app.visit();
  await tab.page.keyboard.insertText("天气");
  await expect(tab.from("model")).toHaveText(["天气 怎么样 🌦️", "天气 <img src=x onerror=alert(1)>"]);
});

for (const path of [
  "/computer/new",
  "/computer/tasks/7",
  "/session/gardens",
  "/a-new-route",
  "/computer/new?layout=unknown",
]) {
  test(`the box is found on ${path}`, async ({ app }) => {
    await withRows(app, path);
  });
}

test("a box known only by its mode switch is told from the editor beside it", async ({ app }) => {
  const tab = await withRows(app, "/projects/garden?layout=site");
  await tab.page.getByRole("textbox", { name: "Instructions" }).click();
  await tab.type("be brief always");
  await tab.settled();
  await expect(tab.list).toBeHidden();
  expect(app.sent()).not.toContain("brief");
});

test("a question of several lines is read whole, from a bubble known only by its attribute", async ({ app }) => {
  const tab = await app.visit("/session/gardens?bubble=attribute");
  await tab.type("first line");
  await tab.press("Shift+Enter");
  await tab.type("second line");
  await tab.press("Enter");
  await tab.expectDraft("");
  await tab.type("why do cats");
  await expect
    .poll(() => app.prompts().at(-1)?.thread)
    .toEqual(["Earlier question 1 on gardens", "first line\nsecond line"]);
});

test("a chip without Lexical's attribute is known by its button, and is neither sent nor harmed", async ({ app }) => {
  const tab = await app.visit("/?list=off");
  await tab.page.getByRole("button", { name: "Research" }).click();
  await expect(tab.box.getByRole("button")).toHaveCount(1);
  await expect(tab.box.locator("[data-lexical-decorator]")).toHaveCount(0);
  await tab.box.focus();
  await tab.type("how do solar");
  await tab.from("model").first().click();
  await expect(tab.box).toContainText(/how do solar \w/);
  await expect(tab.box.getByRole("button")).toHaveCount(1);
  expect(app.sent()).not.toContain("Research");
});

for (const layout of LAYOUTS) {
  test(`the list lines up with the outermost frame, in the ${layout} layout`, async ({ app }) => {
    const tab = await withRows(app, `/?layout=${layout}`);
    const panel = await tab.page.locator('[data-autocomplete="panel"]').boundingBox();
    const frame = await tab.page.locator(".frame").boundingBox();
    expect([panel.x, panel.width, Math.round(panel.y - frame.y - frame.height)]).toEqual([frame.x, frame.width, 6]);
  });
}
