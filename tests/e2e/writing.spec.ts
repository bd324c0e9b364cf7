import { expect, LAYOUTS, test } from "./app";

const FIRST = "how do solar panels work on cloudy days";

test.beforeEach(({ app }) => app.ready());

for (const layout of LAYOUTS) {
  test(`type, choose, undo, type on and ask, in the ${layout} layout`, async ({ app }) => {
    const tab = await app.visit(`/?layout=${layout}`);
    await tab.type("how do solar");
    await expect(tab.from("model")).toHaveCount(5);
    await tab.press("ArrowDown", "Enter");
    await tab.expectDraft(FIRST);
    await expect(tab.list).toBeHidden();
    expect((await tab.seen()).keys).not.toContain("Enter");

    await tab.press("ControlOrMeta+z");
    await tab.expectDraft("how do solar");
    await tab.type(" e");
    await tab.expectDraft("how do solar e");
    await tab.press("Enter");
    await expect.poll(async () => (await tab.seen()).asked).toEqual(["how do solar e"]);

    await expect(tab.page).toHaveURL(/session\/thread/);
    await expect(tab.box).toBeFocused();
    await tab.type("why do cats");
    await expect(tab.from("model").first()).toBeVisible();
    expect(app.prompts().at(-1)).toMatchObject({ draft: expect.stringMatching(/^why/), thread: ["how do solar e"] });
  });
}

for (const layout of ["site", "textarea"]) {
  test(`a correction replaces only the last line, and one undo brings it back, in the ${layout} layout`, async ({
    app,
  }) => {
    app.api.complete = (draft) => (draft === "pyhton 😀 li" ? ["python 😀 list"] : []);
    const tab = await app.visit(`/?layout=${layout}`);
    await tab.type("keep this");
    await tab.press("Shift+Enter");
    await tab.type("  pyhton 😀 li");
    await expect(tab.rows).toHaveCount(1);
    await tab.press("ArrowDown", "Tab");
    await tab.expectDraft("keep this\n  python 😀 list");
    await tab.press("ControlOrMeta+z");
    await tab.expectDraft("keep this\n  pyhton 😀 li");
    expect(app.prompts().at(-1).draft).toBe("pyhton 😀 li");
  });

  test(`a row that adds one character is an undo step of its own, in the ${layout} layout`, async ({ app }) => {
    await app.remember("good cats");
    const tab = await app.visit(`/?layout=${layout}`);
    await tab.type("good cat");
    await tab.from("history").click();
    await tab.expectDraft("good cats");
    await tab.press("ControlOrMeta+z");
    await tab.expectDraft("good cat");
  });

  for (const [past, typed, take, next, expected] of [
    ["How do I descale a kettle?", "how do i desc", ["ArrowDown", "Enter"], "e", "how do i desce"],
    ["How do I descale a kettle?", "how do i desc", ["ArrowDown", "Tab"], "Backspace", "how do i des"],
    ["Vesuvius", "Vesuviu", ["Tab"], "s", "Vesuvius"],
  ]) {
    test(`after ${take.join(", ")} and an undo, ${next} acts at the caret, in the ${layout} layout`, async ({
      app,
    }) => {
      await app.set({ modelRows: false });
      await app.remember(past);
      const tab = await app.visit(`/?layout=${layout}`);
      await tab.type(typed);
      await expect(tab.from("history")).toBeVisible();
      await expect(tab.ghost).toBeVisible();
      await tab.press(...take);
      await tab.expectDraft(past);
      await tab.press("ControlOrMeta+z", "ControlOrMeta+Shift+z");
      await tab.expectDraft(past);
      await tab.press("ControlOrMeta+z", next);
      await tab.expectDraft(expected);
    });
  }

  test(`with the setting, Enter on a row asks it at once, in the ${layout} layout`, async ({ app }) => {
    await app.set({ enterAsks: true });
    const tab = await app.visit(`/?layout=${layout}`);
    await tab.type("how do solar");
    await expect(tab.rows).toHaveCount(5);
    await tab.press("ArrowDown", "Enter");
    await expect.poll(async () => (await tab.seen()).asked).toEqual([FIRST]);
    await expect.poll(app.history).toEqual([FIRST]);
  });
}

test("a key pressed straight after a correcting row is added to it", async ({ app }) => {
  app.api.complete = () => ["python lists"];
  const tab = await app.visit();
  await tab.type("pyhton");
  await expect(tab.rows).toHaveCount(1);
  await tab.press("ArrowDown");
  await Promise.all([tab.page.keyboard.press("Enter"), tab.page.keyboard.press("x")]);
  await tab.expectDraft("python listsx");
});

test("an editor that commits 120 ms late gets the row exactly once", async ({ app }) => {
  const tab = await app.visit("/?late=120");
  await tab.type("how do solar");
  await tab.expectDraft("how do solar");
  await expect(tab.rows).toHaveCount(5);
  await tab.press("ArrowDown", "Enter");
  await tab.settled();
  expect(await tab.draft()).toBe(FIRST);
  await expect(tab.list).toBeHidden();
});

test("in an editor that commits late, Tab does not take a ghost for a draft that has moved on", async ({ app }) => {
  await app.set({ modelRows: false });
  await app.remember("zither tuning");
  const tab = await app.visit("/?late=400");
  await tab.type("zit");
  await expect(tab.ghost).toHaveText("her tuning");
  await tab.press("h", "Tab");
  await expect(tab.box).toHaveText(/^zith/);
  await tab.type("!");
  await expect(tab.box).toHaveText(/^zith(er tuning)?!$/);
});

test("a reply that arrives with the caret in mid-draft shows nothing and moves nothing", async ({ app }) => {
  const release = app.api.hold();
  const tab = await app.visit();
  await tab.page.keyboard.insertText("how do solar");
  await expect.poll(() => app.prompts().at(-1)?.draft).toBe("how do solar");
  await tab.press("ArrowLeft", "ArrowLeft");
  release();
  await expect.poll(async () => (await app.request("usage")).receipts[0].purpose).toBe("suggest");
  await expect(tab.list).toBeHidden();
  await tab.type("X");
  await tab.expectDraft("how do solXar");
  await expect(tab.list).toBeHidden();
});

test("a change that the site makes opens no list and sends nothing", async ({ app }) => {
  const tab = await app.visit();
  await tab.type("ho");
  await tab.press("ArrowDown");
  await tab.expectDraft("ho news");
  await tab.settled();
  await expect(tab.list).toBeHidden();
  expect(app.api.seen).toEqual([]);
});

test("rows reach the box letter for letter, and what was typed stays as it was", async ({ app }) => {
  await app.ready({ publicRows: true });
  const tab = await app.visit("/?list=off");
  for (const [source, typed, row, taken = row] of [
    ["model", "what is sys", "what is sys.argv[1]"],
    ["model", "why use", "why use __init__.py or x**2"],
    ["model", "how old is", "how old is **Jupiter** exactly [1]", "how old is Jupiter exactly"],
    ["public", "アニメ", "アニメ【推しの子】の最終回"],
    ["public", "Où dormir à Nîmes", "ou dormir a nimes pas cher", "Où dormir à Nîmes pas cher"],
  ]) {
    app.api.complete = () => (source === "model" ? ["how to make a pizza", row] : []);
    app.api.fail("public", () => Response.json([typed, source === "public" ? [row] : []]));
    await tab.page.keyboard.insertText(typed);
    await expect(tab.rows).toHaveCount(1);
    await tab.from(source).click();
    await tab.expectDraft(taken);
    await tab.clear();
  }
});

test("a line of over 300 characters gets rows for its last sentence, and the rest stays", async ({ app }) => {
  await app.ready();
  const tab = await app.visit("/?list=off");
  const start = "This sentence only fills the line. ".repeat(9);
  await tab.page.keyboard.insertText(`${start}Why do cats`);
  await tab.from("model").first().click();
  await tab.expectDraft(`${start}Why do cats purr when they are not happy`);
  expect(app.sent()).not.toContain("fills");
});
