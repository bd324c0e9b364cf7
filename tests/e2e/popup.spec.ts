import { FAULTS } from "../../playground/api/faults";
import { SIMULATED_KEY } from "../../playground/api/simulator";
import { expect, test } from "./app";

async function save(popup, key) {
  await popup.getByLabel("API key").fill(key);
  await popup.getByRole("button", { name: "Save" }).click();
}

const storedKeys = async (app) => Object.values((await app.request("status")).keyEndings);

test("Save cleans a pasted key, checks it with one small call, and agrees; a refused key leaves it in place", async ({
  app,
}) => {
  const popup = await app.open("popup");
  await expect(popup.getByRole("button", { name: "Turn on suggestions" })).toBeVisible();
  await save(popup, ` export PERPLEXITY_API_KEY="\u200b${SIMULATED_KEY}" `);
  await expect(popup.getByText("The key is working.", { exact: true })).toBeVisible();
  await expect(popup.getByRole("button", { name: "Turn on suggestions" })).toBeHidden();
  expect(app.api.seen.map(({ body }) => JSON.parse(body).max_output_tokens)).toEqual([16]);

  await save(popup, "some-other-key");
  await expect(popup.getByText(/refused this key.*looks unusual/)).toBeVisible();
  await save(popup, "not a key");
  await expect(popup.getByText("That is not a key")).toBeVisible();
  expect([await storedKeys(app), await app.badge()]).toEqual([["demo"], ""]);

  await popup.getByRole("button", { name: "Remove key" }).click();
  await expect.poll(() => storedKeys(app)).toEqual([]);
  await expect(popup.getByRole("link", { name: "Get a key" })).toHaveAttribute(
    "href",
    "https://console.perplexity.ai/project/keys",
  );
});

for (const [fault, words] of [
  ["quota", /stored, but its account is out of credit/],
  ["network", /kept, but was not checked.*network was down/],
]) {
  test(`a key is kept when its check meets a ${fault} fault`, async ({ app }) => {
    app.api.fail("agent", FAULTS[fault]);
    const popup = await app.open("popup");
    await save(popup, SIMULATED_KEY);
    await expect(popup.getByText(words)).toBeVisible();
    expect(await storedKeys(app)).toEqual(["demo"]);
  });
}

test("no credit shows in the list, on the badge and in the popup, takes no keys, and ends at a click", async ({
  app,
}) => {
  // Otherwise the popup notes its pointer to the model in the settings once the fault ends, which closes open lists.
  await app.ready({ toldOfDevice: true });
  app.api.fail("agent", FAULTS.payment);
  const tab = await app.visit("/?list=off");
  await tab.type("how do solar");
  await expect(tab.notice).toHaveText(/out of credit/);
  await expect.poll(app.badge).toBe("!");
  await tab.press("ArrowDown");
  expect((await tab.seen()).keys.at(-1)).toBe("ArrowDown");
  await tab.type(" p");
  const [options] = await Promise.all([app.context.waitForEvent("page"), tab.notice.click()]);
  await expect(options).toHaveURL(app.browser.address("options"));

  app.api.heal();
  const popup = await app.open("popup");
  await expect(popup.getByRole("link", { name: "Add credit" })).toHaveAttribute("href", /project\/billing$/);
  await popup.getByRole("button", { name: "Try again" }).click();
  await expect.poll(app.badge).toBe("");
  await tab.box.focus();
  await tab.type("an");
  await expect(tab.from("model").first()).toBeVisible();
  await expect(tab.notice).toBeHidden();
});

test("a passing fault shows only in the popup, and rows come back with no further key", async ({ app }) => {
  await app.ready();
  const popup = await app.open("popup");
  app.api.fail("agent", FAULTS.network);
  const tab = await app.visit();
  await tab.page.keyboard.insertText("how do solar");
  await expect(popup.getByText("could not be reached")).toBeVisible();
  await expect(tab.notice).toBeHidden();
  app.api.heal();
  await expect(tab.from("model")).toHaveCount(5, { timeout: 20_000 });
  await expect(popup.getByText("could not be reached")).toBeHidden();
});

test("near the daily limit the pace drops, at it the model stops and public rows go on, and usage shows it", async ({
  app,
}) => {
  await app.ready({ publicRows: true });
  const costly = {
    status: "completed",
    usage: { total_tokens: 7, cost: { total_cost: 0.21 } },
    output: [{ content: [{ text: '["dear row"]' }] }],
  };
  app.api.fail("agent", () => Response.json(costly), 1);
  const tab = await app.visit();
  await tab.page.keyboard.insertText("dear");
  await tab.from("model").click();
  await expect((await app.open("popup")).getByText(/Today: 21¢ of 25¢.*Thrifty/)).toBeVisible();

  const options = await app.open("options");
  await options.getByLabel("Daily limit (USD)").fill("-1");
  await expect(options.getByText("The limit is still 25¢")).toBeVisible();
  await options.getByLabel("Daily limit (USD)").fill("0.2");
  await options.getByLabel("Pace", { exact: true }).selectOption("Thrifty");
  await expect
    .poll(async () => (await app.request("status")).settings)
    .toMatchObject({ dailyLimit: 0.2, pace: "thrifty" });
  await tab.clear();
  await tab.type("solar");
  await expect(tab.notice).toHaveText(/daily limit/);
  await expect(tab.from("public")).toHaveCount(8);
  await tab.settled();
  expect(app.api.on("agent")).toHaveLength(1);

  await options.getByText("Usage", { exact: true }).click();
  await options.getByText("Receipts").click();
  await expect(options.getByRole("row").nth(1)).toHaveText(/Suggestions721¢Answered$/);
  await expect(options.locator(".figures")).toHaveText([
    /^Keystrokes saved today3Keystrokes saved in 30 days3$/,
    /^Spend21¢Calls2/,
  ]);
});

test("settings reach an open tab at once, and the command pauses and resumes", async ({ app }) => {
  await app.ready();
  await app.remember("how do solar sails steer");
  const tab = await app.visit();
  await tab.type("how do so");
  await expect(tab.ghost).toBeVisible();
  const after = async (change, key) => {
    await change();
    await expect(tab.list).toBeHidden();
    await tab.type(key);
  };
  const command = () => app.inWorker(() => chrome.commands.onCommand.dispatch("pause"));

  await after(() => app.set({ greyText: "off", historyRows: false }), "l");
  await expect(tab.from("model").first()).toBeVisible();
  await expect(tab.ghost.or(tab.from("history"))).toHaveCount(0);
  await after(command, "a");
  await tab.settled();
  await expect(tab.list).toBeHidden();
  expect(await app.badge()).toBe("off");
  await after(command, "r");
  await expect(tab.list).toBeVisible();
  await after(() => app.set({ leaveHome: true, threadContext: "none" }), " ");
  await tab.page.getByRole("heading").click();
  await tab.box.click();
  await tab.type("x");
  await tab.settled();
  await expect(tab.siteList).toBeVisible();
  await tab.page.getByRole("button", { name: "Thread" }).click();
  await expect(tab.box).toBeFocused();
  await tab.type("why do cats");
  await expect(tab.list).toBeVisible();
  expect(app.sent()).not.toMatch(/solar x|Earlier/);
});

test("the popup says that the box is found, and its diagnostics name the rule and hold no key and no text", async ({
  app,
}) => {
  await app.ready();
  const popup = await app.open("popup");
  await expect(popup.getByText("not on perplexity.ai")).toBeVisible();
  app.api.fail("agent", FAULTS.server, 1);
  const tab = await app.visit("/search/gardens?layout=unknown");
  await tab.type("my own words");
  await tab.page.bringToFront();
  await expect(popup.getByText("ask box is found in this tab")).toBeVisible();
  await expect
    .poll(async () => (await app.request("usage")).receipts.map(({ outcome }) => outcome))
    .toContain("server");
  await popup.evaluate(() => (navigator.clipboard.writeText = async (text) => void (window.copied = text)));
  await popup.getByRole("button", { name: "Copy diagnostics" }).dispatchEvent("click");
  await expect(popup.getByText("Copied.")).toBeVisible();
  const copied = await popup.evaluate(() => window.copied);
  expect(copied).toMatch(
    /extension: \d.*recent errors: server.*ask box: fallback.*class="frame".*data-lexical-editor/s,
  );
  expect(copied).not.toMatch(/own words|gardens|pplx-|demo|"Ask"/);
});

test("when access to the site is withdrawn, the popup says so and asks for it", async ({ launch }) => {
  const app = await launch();
  const manager = await app.context.newPage();
  await manager.goto("chrome://extensions");
  const extensionId = new URL(app.browser.address("popup")).host;
  await manager.evaluate((update) => chrome.developerPrivate.updateExtensionConfiguration(update), {
    extensionId,
    hostAccess: "ON_CLICK",
  });
  const popup = await app.open("popup");
  await expect(popup.getByText("access to perplexity.ai has been withdrawn")).toBeVisible();
  // The browser's prompt cannot be answered without a display, so only the request is seen.
  await popup.evaluate(() => (chrome.permissions.request = async (asked) => void (window.asked = asked)));
  await popup.getByRole("button", { name: "Allow access" }).click();
  expect((await popup.evaluate(() => window.asked)).origins).toContain("https://www.perplexity.ai/*");
});

test("a refused key in the settings is in view in a small window, and is announced", async ({ app }) => {
  const options = await app.open("options");
  await options.setViewportSize({ width: 1280, height: 660 });
  const field = options.getByLabel("API key");
  await field.fill(`pplx-${"0".repeat(48)}`);
  await field.evaluate((input) => input.scrollIntoView({ block: "end" }));
  await field.press("Enter");
  await expect(options.locator("[aria-live]", { hasText: "Perplexity refused this key" })).toBeInViewport({ ratio: 1 });
});
