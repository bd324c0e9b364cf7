import { FAULTS } from "../../playground/api/faults";
import { expect, test } from "./app";

test.beforeEach(({ app }) => app.ready({ summaries: true }));

const summaryOf = (page) => page.locator(".card .prose");

test("a selection with links is summarized as text; a reload does not pay again; it enters an address only at a click", async ({
  app,
}) => {
  const page = await app.summarize(`<b>Mail</b> jo@example.com or see https://example.com. ${"word ".repeat(5000)}`);
  await expect(summaryOf(page)).toHaveText(/^A simulated summary.*<b>Mail<\/b> jo@example.com/);
  await expect(page.getByText("only the start was used")).toBeVisible();
  expect(page.url()).toMatch(/index\.html#[\da-f-]+$/);
  await expect(page.getByRole("button", { name: "Try again" })).toBeEnabled();
  await page.reload();
  await expect(summaryOf(page)).toHaveText(/^A simulated summary/);
  expect(app.prompts().map(({ selection }) => selection.length)).toEqual([20_000]);

  await page.getByRole("button", { name: "Copy" }).click();
  await expect(page.getByText("Copied.")).toBeVisible();
  const [search] = await Promise.all([
    app.context.waitForEvent("page"),
    page.getByRole("button", { name: "Ask Perplexity about this" }).click(),
  ]);
  await expect(search.locator('.bubble [data-renderer="lm"]')).toHaveText(/^Tell me more about this: <b>Mail/);
});

test("a selection with a card number waits for a yes, and a failure is named and can be tried again", async ({
  app,
}) => {
  const page = await app.summarize("Charge it to 4111111111111111 please");
  await expect(page.getByText("a key, a password or a card number")).toBeVisible();
  expect(app.api.seen).toEqual([]);
  app.api.fail("agent", FAULTS.server, 1);
  await page.getByRole("button", { name: "Send anyway" }).click();
  await expect(page.getByText("The server had an error.")).toBeVisible();
  await page.getByRole("button", { name: "Try again" }).click();
  await expect(summaryOf(page)).toHaveText(/^A simulated summary/);
});

test("nothing is sent from a private window or over the limit, and the menu item exists only while it is on", async ({
  app,
}) => {
  await expect((await app.summarize("Some text", { incognito: true })).getByText("private window")).toBeVisible();
  await app.set({ dailyLimit: 0 });
  await expect((await app.summarize("Some text")).getByText("daily limit is reached")).toBeVisible();
  expect(app.api.seen).toEqual([]);
  const hasItem = () =>
    app.control.evaluate(() =>
      chrome.contextMenus.update("summarize", {}).then(
        () => true,
        () => false,
      ),
    );
  await expect.poll(hasItem).toBe(true);
  await app.set({ summaries: false });
  await expect.poll(hasItem).toBe(false);
});

test("a finished summary stays through tries that fail, before their text or in the middle of it", async ({ app }) => {
  await app.ready({ summaries: true });
  const page = await app.summarize("Comets are made of ice.");
  const again = page.getByRole("button", { name: "Try again" });
  await expect(again).toBeEnabled();
  const summary = await page.locator(".card .prose").textContent();
  expect(summary).toContain("simulated summary");
  for (const [fault, words] of [
    [FAULTS.server, "had an error"],
    [FAULTS.cut, "cut off"],
  ]) {
    app.api.fail("agent", fault);
    await again.click();
    await expect(page.locator(".said.bad")).toContainText(words);
    await expect(page.locator(".card .prose")).toHaveText(summary);
  }
});
