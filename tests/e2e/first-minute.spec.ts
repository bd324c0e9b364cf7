// The welcome page, the popup and the tips, as a new user meets them.
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { FAULTS } from "../../playground/api/faults";
import { CLICK_MS, expect, test } from "./app";
import { INSTRUMENTED } from "./instrumented/build";

const GHOST = '[data-autocomplete="ghost"]';
const TIP = '[data-autocomplete="tip"]';

/** The height of all that a page holds, whether or not some of it has to be scrolled to. */
const heightOf = (page) => page.locator("main").evaluate((main) => main.scrollHeight);
const overflowsSideways = (page) =>
  page.evaluate(() =>
    [document.documentElement, document.querySelector("main")].some((e) => e.scrollWidth > e.clientWidth),
  );

for (const locale of readdirSync("public/_locales")) {
  test(`in ${locale} the welcome page gives a real guess before consent, and each page fits`, async ({
    launch,
  }, info) => {
    // Debian's Chromium has no other language of its own, so this one stands in for the default.
    const extension = info.outputPath("extension");
    cpSync(INSTRUMENTED, extension, { recursive: true });
    cpSync(`public/_locales/${locale}`, join(extension, "_locales/en"), { recursive: true });
    const strings = JSON.parse(readFileSync(`public/_locales/${locale}/messages.json`, "utf8"));
    const app = await launch({ extension, greeting: strings.replyGone.message });

    const welcome = await app.open("welcome");
    const example = strings.tryExample.message;
    await expect(welcome.getByRole("textbox")).toBeFocused();
    await welcome.keyboard.type(example);
    await expect(welcome.locator(GHOST)).toBeVisible();
    const guess = await welcome.locator(GHOST).textContent();
    await welcome.keyboard.press("Tab");
    await expect(welcome.getByRole("textbox")).toHaveValue(example + guess);
    expect(await heightOf(welcome)).toBeLessThanOrEqual(1200);
    expect([app.sent(), await app.history()]).toEqual(["", []]);

    const popup = await app.open("popup");
    await popup.setViewportSize({ width: 400, height: 600 });
    expect(await heightOf(popup), "before consent").toBeLessThanOrEqual(600);
    // Otherwise the open popup would store its one-time pointer at some moment, and so close the tab's list.
    await app.set({ toldOfDevice: true });
    await app.ready();
    await app.remember(...Array.from({ length: 30 }, (_, index) => `question number ${index}`));
    app.api.fail("agent", FAULTS.payment);
    await (await app.visit()).type("how do solar");
    await expect.poll(app.badge).toBe("!");
    await app.set({ enabled: false });
    await popup.reload();
    await expect(popup.locator(".matches li")).toHaveCount(20);
    expect(await heightOf(popup), "with matches, paused and with a fault").toBeLessThanOrEqual(600);

    const options = await app.open("options");
    for (const page of [welcome, popup, options]) {
      await page.setViewportSize({ width: 400, height: 600 });
      expect(await overflowsSideways(page)).toBe(false);
    }
  });
}

test("the welcome page's guess returns after a typo, and a stray Tab lands on the notice and not on its button", async ({
  app,
}) => {
  const welcome = await app.open("welcome");
  await expect(welcome.getByRole("textbox")).toBeFocused();
  await welcome.keyboard.type("how fast are pyr ");
  await welcome.keyboard.press("Backspace");
  await expect(welcome.locator(GHOST)).toHaveText("oclastic");
  await welcome.keyboard.press("ArrowLeft");
  await expect(welcome.locator(GHOST)).toHaveCount(0);
  await welcome.keyboard.press("End");
  await expect(welcome.locator(GHOST)).toHaveText("oclastic");

  for (const key of ["Escape", "Tab"]) await welcome.keyboard.press(key);
  await expect(welcome.locator("ul:focus")).toContainText("suggestion service");
});

test("the popup finds prompts and questions, counts and pages through them, and copies one", async ({ app }) => {
  await app.set({ agreed: true });
  await app.request("savePrompt", { id: "a", savedAt: 0, name: "wc", text: "List each world cup\nin a table" });
  await app.remember(...Array.from({ length: 25 }, (_, index) => `world cup ${1900 + index}`), "a cup of tea");
  const popup = await app.open("popup");
  await expect(popup.getByRole("searchbox")).toBeFocused();
  await popup.keyboard.type("world cup");
  await expect(popup.getByText("Matches 1–20 of 26")).toBeVisible();
  await popup.evaluate(() => (navigator.clipboard.writeText = async (text) => void (window.copied = text)));
  await popup.getByRole("button", { name: "Copy", exact: true }).first().click();
  expect(await popup.evaluate(() => window.copied)).toBe("List each world cup\nin a table");
  await popup.getByRole("button", { name: "Next" }).click();
  await expect(popup.locator(".matches li")).toHaveCount(6);
});

test("the arrow keys go through the popup's matches, and a question is asked again once", async ({ app }) => {
  await app.set({ agreed: true });
  await app.request("savePrompt", { id: "a", savedAt: 0, name: "", text: "tea for {{whom}}" });
  await app.remember("tea & scones?");
  const popup = await app.open("popup");
  const askAgain = popup.getByRole("link", { name: "Ask again" });
  await expect(askAgain).toHaveAccessibleDescription("tea & scones?");
  for (const key of ["ArrowDown", "ArrowDown", "ArrowDown", "Tab"]) await popup.keyboard.press(key);
  await expect(askAgain).toBeFocused();
  for (const key of ["ArrowUp", "ArrowUp"]) await popup.keyboard.press(key);
  await expect(popup.getByRole("searchbox")).toBeFocused();

  await popup.keyboard.press("ArrowDown");
  await popup.keyboard.type("tea");
  await expect(popup.getByRole("searchbox")).toHaveValue("tea");

  const pagesBefore = app.context.pages().length;
  const [site] = await Promise.all([app.context.waitForEvent("page"), askAgain.dblclick({ delay: CLICK_MS })]);
  await expect(site.getByText("tea & scones?").first()).toBeVisible();
  await app.settled();
  expect(app.context.pages()).toHaveLength(pagesBefore + 1);
});

test("in a private window the popup has no search", async ({ app }) => {
  await app.set({ agreed: true });
  const popup = await app.newPage();
  await popup.addInitScript(() => (chrome.windows.getCurrent = async () => ({ incognito: true })));
  await popup.goto(app.browser.address("popup"));
  await expect(popup.getByText("Keystrokes saved")).toBeVisible();
  await expect(popup.getByRole("searchbox")).toHaveCount(0);
});

test("the welcome page's steps lead to their parts of the settings", async ({ app }) => {
  const welcome = await app.open("welcome");
  const [options] = await Promise.all([
    app.context.waitForEvent("page"),
    welcome.getByRole("link", { name: "Add a key" }).click(),
  ]);
  await expect(options.getByLabel("API key")).toBeInViewport();
});

test("that a question can be saved is told beside the list, until it has had time to be read", async ({ app }) => {
  await app.set({ agreed: true, publicRows: false });
  await app.remember("how do comets form");
  const tab = await app.visit();
  await tab.type("how do com");
  await expect(tab.page.locator(TIP)).toContainText("saves it as a prompt");
  await tab.settled();
  await expect(tab.page.locator(TIP)).toHaveCount(0);
  const next = await app.visit();
  await next.type("how do com");
  await expect(next.from("history")).toBeVisible();
  await expect(next.page.locator(TIP)).toHaveCount(0);
});
