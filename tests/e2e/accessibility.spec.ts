import { BOX } from "../../playground/chromium";
import AxeBuilder from "@axe-core/playwright";
import { FAULTS } from "../../playground/api/faults";
import { expect, test } from "./app";

/** In the light and in the dark. `within` leaves out the replica's own markup. */
async function expectNoViolations(page, ...within) {
  for (const colorScheme of ["light", "dark"]) {
    await page.emulateMedia({ colorScheme });
    const axe = within.reduce(
      (builder, selector) => builder.include(selector),
      new AxeBuilder({ page }).setLegacyMode(),
    );
    const { violations } = await axe.analyze();
    expect(violations.map(({ id, nodes }) => `${colorScheme} ${id}: ${nodes.map(({ html }) => html).join()}`)).toEqual(
      [],
    );
  }
}

test("axe reports nothing on the pages, and none scrolls sideways at 200% zoom", async ({ app }) => {
  await expectNoViolations(await app.open("popup"));
  await app.ready({ summaries: true });
  await app.remember("a stored question");
  await app.request("savePrompt", { id: "a", savedAt: 0, name: "tbl", text: "in a table" });
  const summary = await app.summarize("Some text");
  await summary.getByText("A simulated summary").waitFor();
  await app.set({ dailyLimit: 0 });
  const options = await app.openUnfolded();
  await options.getByText("Receipts").click();
  await options.getByText("Change the model").click();
  await options.getByLabel("Provider").selectOption("Ollama");
  for (const page of [summary, options, await app.open("welcome"), await app.open("popup")]) {
    await expectNoViolations(page);
    await page.setViewportSize({ width: 400, height: 400 });
    expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(400);
  }
});

test("axe reports nothing on the open list, and in forced colours the chosen row has an outline", async ({ app }) => {
  await app.ready({ publicRows: true });
  await app.remember("how do solar sails steer");
  app.api.fail("agent", FAULTS.refused);
  const tab = await app.visit();
  await tab.type("how do solar");
  await expect(tab.notice).toBeVisible();
  await tab.press("ArrowDown");
  await expectNoViolations(tab.page, "[data-autocomplete]", BOX);
  await tab.page.emulateMedia({ forcedColors: "active" });
  await expect(tab.rows.first()).toHaveCSS("outline-style", "solid");
  await expect(tab.rows.first()).not.toHaveCSS("outline-color", "rgba(0, 0, 0, 0)");
});

test("a new user can agree and save a key by keyboard alone", async ({ app }) => {
  const welcome = await app.open("welcome");
  await expect(welcome.getByRole("textbox")).toBeFocused();
  for (const key of ["Tab", "Tab", "Enter"]) await welcome.keyboard.press(key);
  await expect(welcome.getByRole("link", { name: "Open Perplexity" })).toBeVisible();
  const popup = await app.open("popup");
  const isOnKey = () => popup.getByLabel("API key").evaluate((field) => field === document.activeElement);
  for (let stop = 0; stop < 20 && !(await isOnKey()); stop++) await popup.keyboard.press("Tab");
  await popup.keyboard.insertText(app.api.keys[0]);
  await popup.keyboard.press("Enter");
  await expect(popup.getByText("The key is working.")).toBeVisible();
});
