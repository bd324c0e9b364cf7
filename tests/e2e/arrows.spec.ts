// The arrow keys on the home page, where the site has a list of its own that acts on them, hidden or not.
import { expect, test, withRows } from "./app";

const FIRST = "how do solar panels work on cloudy days";
const WRAPPING = `${"a draft that goes on and on ".repeat(3)}until it wraps`;

test.beforeEach(({ app }) => app.ready());

for (const options of ["layout=site", "layout=textarea", "list=unknown"]) {
  test(`after a row is taken, ArrowDown opens our list again and the draft stays (${options})`, async ({ app }) => {
    const tab = await withRows(app, `/?${options}`);
    await tab.press("ArrowDown", "Enter");
    await tab.expectDraft(FIRST);
    await tab.press("ArrowDown");
    await expect(tab.from("model").first()).toBeVisible();
    expect(await tab.draft()).toBe(FIRST);
  });

  test(`in a draft that wraps, the other arrows move the caret and no more (${options})`, async ({ app }) => {
    const tab = await app.visit(`/?${options}`);
    await tab.page.keyboard.insertText(WRAPPING);
    await expect(tab.rows.first()).toBeVisible();
    await tab.press("ArrowUp");
    await expect(tab.list).toBeHidden();
    await tab.type("#");
    await tab.press("Shift+ArrowDown", "ArrowRight", "Control+ArrowUp", "Alt+ArrowDown");
    const draft = await tab.draft();
    expect([draft.replace("#", ""), draft.indexOf("#") < WRAPPING.length / 2]).toEqual([WRAPPING, true]);
  });
}

test("the site's list hears no arrow from our first row until the draft is emptied", async ({ app }) => {
  const tab = await withRows(app);
  await expect(tab.siteList).toHaveCount(1);
  app.api.hold();
  await tab.type("z");
  await expect(tab.list).toBeHidden();
  await tab.hold("ArrowDown", 3);
  await tab.press("ArrowLeft", "ArrowRight", "ArrowUp");
  await tab.box.blur();
  await tab.box.focus();
  await tab.press("ArrowDown");
  await expect(tab.siteList).toBeHidden();
  expect([await tab.draft(), (await tab.seen()).keys.join()]).toEqual([
    "how do solarz",
    expect.not.stringContaining("Arrow"),
  ]);

  await tab.clear();
  await tab.type("ho");
  await expect(tab.siteList).toBeVisible();
  await tab.press("ArrowDown");
  await tab.expectDraft("ho news");
});

test("the @ menu gets its arrows in a draft that has had our rows", async ({ app }) => {
  const tab = await withRows(app);
  await tab.type(" @");
  await expect(tab.page.getByRole("option", { name: "academic", selected: true })).toBeVisible();
  await tab.press("ArrowDown");
  await expect(tab.page.getByRole("option", { name: "finance", selected: true })).toBeVisible();
});

test("with “Open the list only with ↓”, that key opens our list in place of the site's", async ({ app }) => {
  await app.set({ listOnArrow: true });
  const tab = await app.visit();
  await tab.type("why do flam");
  await expect(tab.siteList).toBeVisible();
  // The settings reach the tab before any ghost does.
  await tab.type("ingos need inform");
  await expect(tab.ghost).toBeVisible();
  await tab.press("ArrowDown");
  await expect(tab.from("model").first()).toBeVisible();
  await expect(tab.siteList).toBeHidden();
  expect(await tab.draft()).toBe("why do flamingos need inform");
});

for (const changes of [{ leaveHome: true }, { enabled: false }]) {
  test(`with ${JSON.stringify(changes)} as well, ArrowDown is the site's`, async ({ app }) => {
    await app.set({ listOnArrow: true, ...changes });
    const tab = await app.visit();
    await tab.type("why do flam");
    await tab.press("ArrowDown");
    await tab.expectDraft("why do flam news");
  });
}

test("pausing the extension gives the site its list back", async ({ app }) => {
  const tab = await withRows(app);
  await app.set({ enabled: false });
  await expect(tab.siteList).toBeVisible();
  await tab.press("ArrowDown");
  await tab.expectDraft("how do solar news");
});

test("in incognito mode, where we have no rows, ArrowDown is the site's even with that setting", async ({ app }) => {
  await app.set({ listOnArrow: true });
  const tab = await app.visit();
  await tab.page.evaluate(() => (document.cookie = "pplx.is-incognito=true; path=/"));
  await tab.type("I need inform");
  await expect(tab.ghost).toBeVisible();
  await tab.press("ArrowDown");
  await tab.expectDraft("I need inform news");
});
