import { expect, test, withRows } from "./app";

test.beforeEach(({ app }) => app.ready());

async function compose(tab, text) {
  const session = await tab.page.context().newCDPSession(tab.page);
  await session.send("Input.imeSetComposition", { text, selectionStart: text.length, selectionEnd: text.length });
  return session;
}

test("the arrows walk the rows and the box says which is chosen, until the list closes", async ({ app }) => {
  const tab = await withRows(app);
  const chosen = tab.list.getByRole("option", { selected: true });
  await expect(chosen).toHaveCount(0);
  await expect(tab.page.locator('[aria-live="polite"]')).toHaveText("5 suggestions");
  await expect(tab.box).toHaveAttribute("aria-controls", await tab.list.getAttribute("id"));
  await tab.press("ArrowUp");
  await expect(tab.box).toHaveAttribute("aria-activedescendant", await tab.rows.last().getAttribute("id"));
  await tab.press("ArrowDown");
  await expect(chosen).toHaveCount(0);
  await tab.press("ArrowDown", "ArrowDown");
  await expect(tab.rows.nth(1)).toHaveAttribute("aria-selected", "true");
  expect(await tab.draft()).toBe("how do solar");

  await tab.press("Escape");
  await expect(tab.list).toBeHidden();
  await expect(tab.siteList).toHaveCount(0);
  expect(await tab.draft()).toBe("how do solar");
  expect(
    await tab.box.evaluate((box) => box.getAttributeNames().filter((name) => /^aria-(auto|con|act)/.test(name))),
  ).toEqual([]);
});

test("Enter and Shift+Enter are the site's at once while a reply is pending, and the late reply stays unseen", async ({
  app,
}) => {
  const release = app.api.hold();
  const tab = await app.visit();
  await tab.type("first line");
  await tab.press("Shift+Enter");
  await tab.page.keyboard.insertText("how do solar");
  await expect.poll(() => app.prompts().at(-1)?.draft).toBe("how do solar");
  await tab.press("Enter");
  expect((await tab.seen()).asked).toEqual(["first line\nhow do solar"]);
  release();
  await tab.settled();
  await expect(tab.list).toBeHidden();
});

for (const layout of ["site", "textarea"]) {
  test(`ArrowUp in a draft that wraps is the site's, in the ${layout} layout`, async ({ app }) => {
    const tab = await app.visit(`/?layout=${layout}&list=off`);
    await tab.page.keyboard.insertText("a draft that goes on and on ".repeat(3) + "until it wraps");
    await expect(tab.rows.first()).toBeVisible();
    await tab.press("ArrowUp");
    expect((await tab.seen()).keys).toEqual(["ArrowUp"]);
    await expect(tab.list).toBeHidden();
  });
}

test("while the @ menu is open there is no list, and Enter reaches the site once", async ({ app }) => {
  await app.remember("how do solar @acme panels");
  const tab = await withRows(app);
  await tab.type(" @ac");
  await expect(tab.page.getByRole("option", { name: "academic" })).toBeVisible();
  await expect(tab.list).toBeHidden();
  await tab.press("Enter");
  await expect(tab.box.locator("[data-lexical-decorator]")).toHaveCount(1);
  await tab.settled();
  const { keys, asked } = await tab.seen();
  expect([keys.filter((key) => key === "Enter"), asked]).toEqual([["Enter"], []]);
  await expect(tab.list).toBeHidden();
  expect(app.sent()).not.toMatch(/@/);
});

test("composed text gets rows, but during the composition every key is untouched", async ({ app }) => {
  await app.remember("東京の天気予報");
  const tab = await app.visit("/?list=off");
  await tab.page.evaluate(() => addEventListener("keydown", (event) => (window.prevented ||= event.defaultPrevented)));
  const session = await compose(tab, "東京");
  await expect(tab.from("history")).toBeVisible();
  await expect(tab.ghost).toBeHidden();
  for (const key of ["ArrowDown", "Enter"]) {
    await session.send("Input.dispatchKeyEvent", { type: "rawKeyDown", key, windowsVirtualKeyCode: 229 });
  }
  expect(await tab.seen()).toMatchObject({ keys: ["ArrowDown", "Enter"], asked: [] });
  expect(await tab.page.evaluate(() => window.prevented)).toBe(false);
  await session.send("Input.insertText", { text: "東京" });
  await expect(tab.ghost).toHaveText("の天気予報");
  await tab.expectDraft("東京");
});

for (const layout of ["site", "textarea"]) {
  test(`a click on a row ends a Korean composition cleanly, in the ${layout} layout`, async ({ app }) => {
    await app.remember("한국 여행 추천");
    const tab = await app.visit(`/?layout=${layout}`);
    await tab.page.keyboard.insertText("한");
    await compose(tab, "구");
    await tab.from("history").click();
    await tab.expectDraft("한국 여행 추천");
    await expect(tab.box).toBeFocused();
  });
}

test("over a site list that no selector knows, ours lies on top", async ({ app }) => {
  const tab = await withRows(app, "/?list=unknown");
  await expect(tab.siteList).toBeVisible();
  await tab.rows.nth(2).click();
  await tab.expectDraft("how do solar panels get recycled");
});

test("keys and clicks that the page makes up take no row", async ({ app }) => {
  const tab = await withRows(app, "/?list=off");
  await tab.rows.first().evaluate((row) => row.click());
  await tab.box.dispatchEvent("keydown", { key: "Tab" });
  await tab.type("s");
  await tab.expectDraft("how do solars");
});

for (const key of ["Tab", "ArrowRight", "End"]) {
  test(`${key} takes a past question's ghost the moment that it shows, and Enter then asks it whole`, async ({
    app,
  }) => {
    await app.remember("zither tuning for beginners");
    const tab = await app.visit();
    await tab.type("zit");
    await tab.ghost.waitFor();
    await tab.press(key, "Enter");
    await expect.poll(async () => (await tab.seen()).asked).toEqual(["zither tuning for beginners"]);
  });
}

for (const key of ["Enter", "Tab"]) {
  test(`${key} held on a chosen row fills the box, and does no more`, async ({ app }) => {
    const tab = await withRows(app);
    await tab.press("ArrowDown");
    const [first] = await tab.texts();
    await tab.hold(key, 8);
    await tab.expectDraft(first);
    await expect(tab.box).toBeFocused();
    expect((await tab.seen()).asked).toEqual([]);
    await tab.press("Enter");
    expect((await tab.seen()).asked).toEqual([first]);
  });
}

test("ArrowDown before the first row loses nothing, and after Escape it brings the rows back", async ({ app }) => {
  const release = app.api.hold();
  const tab = await app.visit("/search/gardens?layout=rich");
  await tab.type("how do solar");
  await tab.press("ArrowDown");
  release();
  await expect(tab.rows).toHaveCount(5);
  await tab.press("Escape", "ArrowUp", "End");
  await tab.settled();
  await expect(tab.list).toBeHidden();
  await tab.press("ArrowDown");
  await expect(tab.rows).toHaveCount(5);
  await expect(tab.list.getByRole("option", { selected: true })).toHaveCount(0);
  await tab.press("Escape");
  await tab.type(" sails");
  await tab.expectDraft("how do solar sails");
  await tab.press("Escape", "Escape");
  await expect(tab.box, "with nothing of ours to close, Escape is Lexical's").not.toBeFocused();
});

test("on macOS, and only there, Ctrl+N and Ctrl+P are the arrows", async ({ app }) => {
  const tab = await withRows(app, "/?list=off");
  const chosen = tab.list.getByRole("option", { selected: true });
  const session = await app.context.newCDPSession(tab.page);
  const playPlatform = (platform) => session.send("Emulation.setUserAgentOverride", { userAgent: platform, platform });
  await playPlatform("Win32");
  await tab.press("Control+n");
  await expect(chosen).toHaveCount(0);
  await playPlatform("MacIntel");
  await tab.press("Control+n", "Control+n", "Control+n", "Control+p");
  await expect(tab.rows.nth(1)).toHaveAttribute("aria-selected", "true");
});

test("Backspace held over 90 characters makes at most one paid call", async ({ app }) => {
  const tab = await app.visit("/?list=off");
  const draft = "which kinds of grass grow well under tall trees beside northern lakes where winters last longer";
  await tab.page.keyboard.insertText(draft);
  await expect(tab.from("model").first()).toBeVisible();
  app.api.seen.length = 0;
  await tab.hold("Backspace", 89);
  await tab.expectDraft(draft.slice(0, -90));
  await tab.settled();
  expect(app.prompts().length).toBeLessThanOrEqual(1);
});

for (const draft of ["what is in /etc/fs", "what does @overri"]) {
  test(`${draft} is completed once it is clear that the site shows no menu`, async ({ app }) => {
    const tab = await app.visit("/?list=off");
    await tab.type(draft);
    await expect(tab.from("model").first().locator("[data-text]")).toHaveAttribute(
      "data-text",
      `${draft} explained simply`,
    );
  });
}

test("for a second after Tab has taken a ghost, more Tabs keep the focus in the box", async ({ app }) => {
  await app.set({ modelRows: false, greyText: "noGuessing" });
  await app.remember("can I use drop_duplicates");
  const tab = await app.visit();
  await tab.type("can I use drop_d");
  await expect(tab.ghost).toHaveText("uplicates");
  // The second is the one between the keys' own times, however slow the machine.
  const session = await app.context.newCDPSession(tab.page);
  const start = Date.now() / 1000;
  const pressTabAt = async (seconds) => {
    const key = { key: "Tab", code: "Tab", windowsVirtualKeyCode: 9, timestamp: start + seconds };
    for (const type of ["rawKeyDown", "keyUp"]) await session.send("Input.dispatchKeyEvent", { type, ...key });
  };
  for (const seconds of [0, 0.2, 0.5, 0.9]) await pressTabAt(seconds);
  await tab.expectDraft("can I use drop_duplicates");
  await expect(tab.box).toBeFocused();
  await pressTabAt(1.1);
  await expect(tab.box).not.toBeFocused();
});

test("Escape that is held closes the list, and the focus stays in the box", async ({ app }) => {
  const tab = await withRows(app);
  await tab.hold("Escape", 3);
  await tab.type(" sails");
  await tab.expectDraft("how do solar sails");
});
