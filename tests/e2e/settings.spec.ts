// The settings page as a whole: its size, and that what it says is true now.
import { FAULTS } from "../../playground/api/faults";
import { SIMULATED_KEY } from "../../playground/api/simulator";
import { expect, test } from "./app";

const QUESTIONS = Array.from({ length: 300 }, (_, index) => `question number ${index}`);
const button = (page, name) => page.getByRole("button", { name, exact: true });

test("with much stored it is at most 2,000 px high, and the key's field is a few Tabs away", async ({ app }) => {
  await app.ready();
  await app.remember(...QUESTIONS);
  const prompts = QUESTIONS.map((text) => ({ name: "", text }));
  await app.request("importPrompts", { ticket: await app.request("beginPromptImport"), prompts });
  const options = await app.open("options");
  await expect(options.getByText("Your questions (300)")).toBeVisible();
  await expect(options.getByText("Your prompts (300)")).toBeVisible();
  expect(await options.evaluate(() => document.documentElement.scrollHeight)).toBeLessThanOrEqual(2000);
  await expect(options.getByLabel("Grey text", { exact: true })).toBeInViewport();
  const isOnKey = () => options.getByLabel("API key").evaluate((field) => field === document.activeElement);
  for (let presses = 0; presses < 12 && !(await isOnKey()); presses++) await options.keyboard.press("Tab");
  expect(await isOnKey()).toBe(true);
  await options.setViewportSize({ width: 320, height: 600 });
  expect(await options.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(320);
});

test("it loads although its first request is never answered", async ({ app }) => {
  const page = await app.newPage();
  await page.addInitScript(() => {
    const send = chrome.runtime.sendMessage;
    chrome.runtime.sendMessage = () => {
      chrome.runtime.sendMessage = send;
      return new Promise(() => undefined);
    };
  });
  await page.goto(app.browser.address("options"));
  await expect(page.getByLabel("Import history")).toBeVisible();
});

test("three quick clicks turn three pages", async ({ app }) => {
  await app.remember(...QUESTIONS);
  const options = await app.openUnfolded();
  await button(options, "Next").click({ clickCount: 3 });
  await expect(options.getByText("Matches 151–200 of 300")).toBeVisible();
});

test("“The key is working” goes when the key is refused, and the receipt says so in words", async ({ app }) => {
  const options = await app.open("options");
  await options.getByLabel("API key").fill(SIMULATED_KEY);
  await button(options, "Save").click();
  await expect(options.getByText("The key is working.")).toBeVisible();
  app.api.fail("agent", FAULTS.refused);
  await (await app.visit()).type("why do cats");
  await expect(options.getByRole("alert")).toContainText("refused");
  await expect(options.getByText("The key is working.")).toHaveCount(0);
  await options.getByText("Usage", { exact: true }).click();
  await options.getByText("Receipts").click();
  await expect(options.locator("td:last-child")).toHaveText([/^The API key was refused/, "Answered"]);
});

for (const [name, message] of [
  ["Delete all my data", "Everything was deleted."],
  ["Clear history", "The history is cleared."],
]) {
  test(`“${message}” goes when new data comes`, async ({ app }) => {
    await app.remember("an old question");
    const options = await app.open("options");
    options.on("dialog", (dialog) => dialog.accept());
    await button(options, name).click();
    await expect(options.getByText(message)).toBeVisible();
    await app.visit();
    await app.settled();
    await expect(options.getByText(message)).toBeVisible();
    await app.set({ agreed: true });
    await app.remember("a new question");
    await expect(options.getByText(message)).toHaveCount(0);
  });
}

test("“Saved as a prompt.” goes when any tab deletes that prompt", async ({ app }) => {
  await app.remember("an old question");
  const options = await app.open("options");
  await button(options, "Make a prompt").click();
  await options.getByLabel("Prompt text").fill("Explain {{topic}}");
  await button(options, "Save prompt").click();
  await expect(options.getByText("Saved as a prompt.")).toHaveCount(2);
  const { prompts } = await app.request("searchPrompts", { search: "", from: 0, count: 2 });
  await app.request("deletePrompt", prompts[0].id);
  await expect(options.getByText("Saved as a prompt.")).toHaveCount(1);
  await app.request("deletePrompt", prompts[1].id);
  await expect(options.getByText("Saved as a prompt.")).toHaveCount(0);
});

test("an import's report, which quotes questions, goes when another tab clears the history", async ({ app }) => {
  const options = await app.open("options");
  await options
    .getByLabel("Import history")
    .setInputFiles({ name: "a.txt", mimeType: "", buffer: Buffer.from("why is it so") });
  await expect(options.getByRole("status")).toContainText("why is it so");
  await app.request("clearHistory");
  await expect(options.getByText("why is it so")).toHaveCount(0);
  await expect(button(options, "Undo this import")).toHaveCount(0);
});

test("“The key is working” goes when a test of the model finds it refused", async ({ app }) => {
  const options = await app.openUnfolded();
  await options.getByLabel("API key").fill(SIMULATED_KEY);
  await button(options, "Save").click();
  await expect(options.getByText("The key is working.")).toBeVisible();
  app.api.fail("agent", FAULTS.refused);
  await options.getByText("Change the model").click();
  await button(options, "Test connection").click();
  await expect(options.getByRole("alert")).toContainText("refused");
  await expect(options.getByText("The key is working.")).toHaveCount(0);
});

test("the focus stays in the page when its button goes", async ({ app }) => {
  const options = await app.open("options");
  await button(options, "Turn on suggestions").press("Enter");
  await expect(options.locator("main")).toBeFocused();
});
