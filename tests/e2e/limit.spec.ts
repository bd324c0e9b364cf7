// The field for the daily limit, and what is said when the limit is reached.
import { expect, test } from "./app";

const limit = async (app) => (await app.request("status")).settings.dailyLimit;

async function limitField(app) {
  const options = await app.open("options");
  return options.getByLabel("Daily limit (USD)");
}

test("an amount applies as it is written, at Enter, on leaving the field, or by itself", async ({ app }) => {
  const field = await limitField(app);
  for (const [typed, key, amount] of [
    ["0,50", "Enter", 0.5],
    ["10c", "Tab", 0.1],
    ["$0.9", "Shift", 0.9],
  ]) {
    await field.selectText();
    await field.pressSequentially(typed);
    await field.press(key);
    await expect.poll(() => limit(app)).toBe(amount);
  }
});

test("an amount that is typed just before a reload applies", async ({ app }) => {
  const field = await limitField(app);
  await field.fill("0.10");
  await field.page().reload();
  await expect.poll(() => limit(app)).toBe(0.1);
});

test("a refused amount leaves the limit that stood before, however slowly it was typed", async ({ app }) => {
  const field = await limitField(app);
  await field.selectText();
  await field.pressSequentially("2");
  await expect.poll(() => limit(app)).toBe(2);
  await field.pressSequentially("000");
  await expect(field.page().getByText("from 0 to 1,000, such as 0.50. The limit is still 25¢")).toBeVisible();
  await expect.poll(() => limit(app)).toBe(0.25);
  await field.fill("1,000");
  await expect(field.page().getByText(/a thousand times that.*still 25¢/)).toBeVisible();
  await expect(field).toHaveAttribute("aria-invalid", "true");
});

test("a rise of ten times waits for Enter, so a pause in “50c” never makes it $50", async ({ app }) => {
  const field = await limitField(app);
  await field.fill("50");
  await expect(field.page().getByText("Press Enter to raise the limit to $50.00. It is still 25¢.")).toBeVisible();
  expect(await limit(app)).toBe(0.25);
  await field.pressSequentially("c");
  await expect.poll(() => limit(app)).toBe(0.5);
  await field.fill("5");
  await expect(field.page().getByText("Press Enter")).toBeVisible();
  await field.press("Enter");
  await expect.poll(() => limit(app)).toBe(5);
});

test("a steep rise that was not confirmed does not apply at Escape, nor at a reload", async ({ app }) => {
  const field = await limitField(app);
  await field.fill("50");
  await field.press("Escape");
  await expect(field).toHaveValue("0.25");
  await field.fill("60");
  await field.page().reload();
  await expect(field).toHaveValue("0.25");
  expect(await limit(app)).toBe(0.25);
});

test("a click that confirms a steep rise lands where it was aimed", async ({ app }) => {
  const field = await limitField(app);
  await field.fill("5");
  await expect(field.page().getByText("Press Enter")).toBeVisible();
  await field.page().getByText("Change the model").click({ delay: 100 });
  await expect(field.page().getByLabel("Provider")).toBeVisible();
  await expect.poll(() => limit(app)).toBe(5);
});

test("a limit that stops a model of unknown price says why, leads to its field, and is lifted by the real price", async ({
  app,
}) => {
  await app.ready({ dailyLimit: 0.02, model: { name: "openai/unlisted", url: null } });
  const tab = await app.visit();
  await tab.type("why do cats");
  await expect(tab.notice).toContainText("price is not known");
  const [options] = await Promise.all([app.context.waitForEvent("page"), tab.notice.click()]);
  await expect(options.getByLabel("Daily limit (USD)")).toBeFocused();
  await expect(options.getByRole("alert")).toContainText("price is not known");
  await options.getByText(/^Change the model/).click();
  await options.getByLabel("Input price").fill("0.1");
  await options.getByLabel("Output price").fill("0.5");
  await options.keyboard.press("Enter");
  await expect(options.getByRole("alert")).toHaveCount(0);
});

test("the field follows a change from another tab", async ({ app }) => {
  const [first, second] = [await limitField(app), await limitField(app)];
  await first.fill("2");
  await expect.poll(() => limit(app)).toBe(2);
  await second.fill("0.75");
  await expect(first).toHaveValue("0.75");
});

test("the limit's badge goes at midnight, by an alarm", async ({ launch }) => {
  const app = await launch();
  await app.ready({ dailyLimit: 0.0001 });
  await (await app.visit()).type("why do cats");
  await expect.poll(app.badge).toBe("!");
  const due = await app.inWorker(async () => (await chrome.alarms.getAll()).map(({ scheduledTime }) => scheduledTime));
  expect(due).toEqual([new Date().setHours(24, 0, 0, 0)]);
  await app.inWorker(async (midnight) => {
    const Real = Date;
    globalThis.Date = class extends Real {
      constructor(...parts) {
        super(...(parts.length > 0 ? parts : [midnight]));
      }
    };
    await chrome.alarms.create("badge", { when: Real.now() });
  }, due[0]);
  await expect.poll(app.badge).toBe("");
});
