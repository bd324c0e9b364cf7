import { expect, test } from "./app";

test("Enter opens the search in the tab that was asked for, and records it", async ({ app }) => {
  await app.ready();
  const enter = (text, where) =>
    app.inWorker((input) => chrome.omnibox.onInputEntered.dispatch(...input), [text, where]);
  const tab = await app.visit();
  await tab.page.bringToFront();
  await enter("fish & chips #1?", "currentTab");
  await expect(tab.page.locator('.bubble [data-renderer="lm"]')).toHaveText("fish & chips #1?");
  const [opened] = await Promise.all([app.context.waitForEvent("page"), enter("in a new tab", "newBackgroundTab")]);
  await expect(opened.locator('.bubble [data-renderer="lm"]')).toHaveText("in a new tab");
  await expect.poll(app.history).toEqual(["in a new tab", "fish & chips #1?"]);
});

test("a quick answer has its sources as links, and offers the full search", async ({ app }) => {
  await app.ready({ answers: true });
  const [answer] = await Promise.all([
    app.context.waitForEvent("page"),
    app.inWorker(() => chrome.omnibox.onInputEntered.dispatch("Quick answer: is <b> bold?", "currentTab")),
  ]);
  await expect(answer.getByRole("heading")).toHaveText("is <b> bold?");
  await expect(answer.getByRole("link").first()).toHaveAttribute("href", "https://first.example/a");
  const [search] = await Promise.all([
    app.context.waitForEvent("page"),
    answer.getByRole("button", { name: "Open the full search" }).click(),
  ]);
  await expect(search.locator('.bubble [data-renderer="lm"]')).toHaveText("is <b> bold?");
});
