import { CLICK_MS, expect, test, withRows } from "./app";

test.beforeEach(({ app }) => app.ready());

const LONG_PRESS_MS = 600;
const PAST = ["zither tuning for beginners", "zither strings near me", "zither history"];

async function centreOf(locator) {
  const { x, y, width, height } = await locator.boundingBox();
  return [x + width / 2, y + height / 2];
}

for (const path of ["/search/gardens", "/"]) {
  test(`the row under the pointer stays there while the model's rows arrive, on ${path}`, async ({ app }) => {
    await app.remember(PAST[0]);
    const release = app.api.hold();
    const tab = await app.visit(path);
    await tab.type("zither");
    await expect.poll(() => app.prompts().length).toBeGreaterThan(0);
    const point = await centreOf(tab.from("history"));
    await tab.page.mouse.move(...point, { steps: 2 });
    release();
    await expect(tab.page.locator("[data-waiting]")).toHaveCount(0);
    await tab.page.mouse.click(...point);
    await tab.expectDraft(PAST[0]);
  });

  test(`a double click on a row's × forgets one question, on ${path}`, async ({ app }) => {
    await app.set({ modelRows: false });
    await app.remember(...PAST);
    const tab = await app.visit(path);
    await tab.type("zither");
    await expect(tab.rows).toHaveCount(3);
    const [first, , last] = await tab.texts();
    await tab.rows.nth(1).hover();
    await tab.page.mouse.dblclick(...(await centreOf(tab.rows.nth(1).locator('[data-autocomplete="forget"]'))));
    await tab.settled();
    expect((await app.history()).sort()).toEqual([first, last].sort());
    expect(await tab.draft()).toBe("zither");
    await expect(tab.box).toBeFocused();
  });

  test(`a double click on a row takes it, and the page under it gets no click, on ${path}`, async ({ app }) => {
    await app.remember(PAST[0]);
    await app.set({ modelRows: false });
    const tab = await app.visit(path);
    await tab.page.evaluate(() => document.addEventListener("mousedown", () => (window.pressed = true)));
    await tab.type("zither");
    await tab.page.mouse.dblclick(...(await centreOf(tab.from("history"))), { delay: CLICK_MS });
    await tab.expectDraft(PAST[0]);
    await expect(tab.box).toBeFocused();
    expect(await tab.page.evaluate(() => window.pressed)).toBeUndefined();
  });
}

test("rows that came while the pointer was on the list show once it has left", async ({ app }) => {
  await app.remember(PAST[0]);
  const release = app.api.hold();
  const tab = await app.visit();
  await tab.type("zither");
  await expect.poll(() => app.prompts().length).toBeGreaterThan(0);
  await tab.page.mouse.move(...(await centreOf(tab.from("history"))), { steps: 2 });
  release();
  await expect(tab.page.locator("[data-waiting]")).toHaveCount(0);
  await expect(tab.rows).toHaveCount(1);
  await tab.page.mouse.move(0, 0);
  await expect(tab.from("model")).toHaveCount(5);
});

test("a list that opens under a pointer at rest still fills", async ({ app }) => {
  await app.remember(PAST[0]);
  const tab = await app.visit("/?list=off");
  const { x, y, height } = await tab.page.locator(".frame").boundingBox();
  await tab.page.mouse.move(x + 100, y + height + 30);
  await tab.type("zither");
  await expect(tab.from("model")).toHaveCount(5);
});

test("hovering over a row does not change what Enter does", async ({ app }) => {
  const tab = await withRows(app);
  await tab.rows.nth(2).hover();
  await tab.press("Enter");
  expect((await tab.seen()).asked).toEqual(["how do solar"]);
});

test("a button held on a row for 600 ms takes it and keeps the focus, and a click outside closes the list", async ({
  app,
}) => {
  const tab = await withRows(app);
  await tab.rows.nth(2).click({ delay: LONG_PRESS_MS });
  await tab.expectDraft("how do solar panels get recycled");
  await expect(tab.box).toBeFocused();
  await tab.type(" now");
  await expect(tab.list).toBeVisible();
  await tab.page.getByRole("heading").click();
  await expect(tab.list).toBeHidden();
});

test("a drag over the rows takes none, and a tap takes one", async ({ app }) => {
  const tab = await withRows(app);
  const session = await app.context.newCDPSession(tab.page);
  await session.send("Emulation.setTouchEmulationEnabled", { enabled: true });
  const { x, y } = await tab.rows.nth(2).boundingBox();
  const touch = (type, down) =>
    session.send("Input.dispatchTouchEvent", {
      type,
      touchPoints: type === "touchEnd" ? [] : [{ x: x + 90, y: y + 18 + down }],
    });
  await touch("touchStart", -72);
  for (const down of [-50, -30, -10, -9]) await touch("touchMove", down);
  await touch("touchEnd");
  await tab.settled();
  expect(await tab.draft()).toBe("how do solar");
  await touch("touchStart", 0);
  await touch("touchEnd");
  await tab.expectDraft("how do solar panels get recycled");
  await expect(tab.box).toBeFocused();
});
