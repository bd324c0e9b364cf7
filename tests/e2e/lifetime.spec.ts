import { cp, readFile, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { DIST } from "../../playground/chromium";
import { expect, test } from "./app";

async function extensionsPage(app) {
  const page = await app.context.newPage();
  await page.goto("chrome://extensions");
  await page.evaluate(() => chrome.developerPrivate.updateProfileConfiguration({ inDeveloperMode: true }));
  return page;
}

async function scriptHasStarted({ control }) {
  async function inspect() {
    const [{ id }] = await chrome.tabs.query({ url: "https://www.perplexity.ai/*" });
    return chrome.tabs.sendMessage(id, { type: "inspect" }).catch(() => null);
  }
  await expect.poll(() => control.evaluate(inspect)).toMatchObject({ outline: expect.any(String) });
}

test("after the worker is stopped, idle or in mid-reply, the next key gets rows", async ({ launch }) => {
  const app = await launch();
  await app.ready();
  const tab = await app.visit();
  await tab.page.keyboard.insertText("how do solar");
  await expect(tab.from("model")).toHaveCount(5);
  await expect(tab.page.locator("[data-waiting]"), "the reply has ended").toHaveCount(0);

  await app.stopWorker();
  await tab.clear();
  await tab.page.keyboard.insertText("how do solar");
  await expect(tab.from("model")).toHaveCount(5);
  expect(app.prompts(), "the cache outlives the worker").toHaveLength(1);

  const release = app.api.hold();
  await tab.clear();
  await tab.page.keyboard.insertText("why do cat");
  await expect.poll(() => app.prompts().at(-1).draft).toBe("why do cat");
  await app.stopWorker();
  release();
  await tab.type("s");
  await expect(tab.rows.first().locator("[data-text]")).toHaveAttribute("data-text", /^why do cats purr/);
  const charged = app.api.seen.reduce((sum, { cost }) => sum + cost, 0);
  expect((await app.request("status")).spentToday, "the lost reply still counts").toBeGreaterThan(charged);
});

test("an update under an open tab leaves one working list, and the history outlives it and a restart", async ({
  launch,
}, info) => {
  const [extension, profile] = [info.outputPath("extension"), info.outputPath("profile")];
  await cp(DIST, extension, { recursive: true });
  const app = await launch({ extension, profile });
  await app.ready();
  await app.remember("how do solar sails steer");
  const tab = await app.visit();
  await tab.type("how do sol");
  await expect(tab.from("history")).toBeVisible();
  await extensionsPage(app);

  const manifest = JSON.parse(await readFile(join(extension, "manifest.json"), "utf8"));
  await writeFile(join(extension, "manifest.json"), JSON.stringify({ ...manifest, version: "99.0.0" }));
  await app.control.evaluate(() => void setTimeout(() => chrome.runtime.reload()));
  await expect(tab.page.locator("[data-autocomplete]")).toHaveCount(0);
  // The old script may leave before the new one comes, and keys in between are nobody's.
  await scriptHasStarted(await app.reconnect());
  await tab.box.focus();
  await tab.type("ar");
  await expect(tab.from("history")).toHaveCount(1);
  await expect(tab.list).toHaveCount(1);
  await tab.press("ArrowDown", "Enter");
  await tab.expectDraft("how do solar sails steer");

  await app.browser.close();
  const restarted = await launch({ extension, profile, installed: true });
  expect(await restarted.history()).toEqual(["how do solar sails steer"]);
  expect(Object.values((await restarted.request("status")).keyEndings)).toEqual(["demo"]);
});

test("a tab that loaded without the extension works without a reload, and keeps its draft", async ({ launch }) => {
  const app = await launch();
  await app.ready();
  const manager = await extensionsPage(app);
  const id = new URL(app.browser.address("popup")).host;
  const enable = (on) =>
    manager.evaluate(([extension, enabled]) => chrome.management.setEnabled(extension, enabled), [id, on]);
  await enable(false);
  const tab = await app.visit();
  await tab.type("how do sol");
  await enable(true);
  await scriptHasStarted(await app.reconnect());
  await tab.box.focus();
  await tab.type("ar");
  await expect(tab.from("model")).toHaveCount(5);
  expect(await tab.draft()).toBe("how do solar");

  await enable(false);
  // The browser tells the page some time later, and the script notices at the next key.
  const partsAfterKey = () => tab.type("s").then(() => tab.page.locator("[data-autocomplete]").count());
  await expect.poll(partsAfterKey, { message: "disabled, it removes itself" }).toBe(0);
});

test("a worker stopped in mid-import leaves the history readable, and importing again completes it", async ({
  launch,
}) => {
  const app = await launch();
  const count = 6000;
  const lines = Array.from({ length: count }, (_, index) => `question number ${index}`);
  const file = { name: "questions.txt", mimeType: "text/plain", buffer: Buffer.from(lines.join("\n")) };
  const options = await app.open("options");
  // The third batch is in the worker's hands when it stops.
  await options.exposeFunction("stopWorker", app.stopWorker);
  await options.evaluate(() => {
    const send = chrome.runtime.sendMessage;
    let batches = 0;
    chrome.runtime.sendMessage = async (message) => {
      const reply = send(message);
      if (message.name !== "continueImport" || ++batches !== 3) return reply;
      reply.catch(() => undefined);
      await window.stopWorker();
      throw new Error("The worker stopped.");
    };
  });
  await options.getByLabel("Import history").setInputFiles(file);
  await expect(options.getByRole("status")).toHaveText(/stopped after 2,000 of 6,000/);
  expect((await app.search()).total).toBeGreaterThanOrEqual(2000);
  await options.getByLabel("Import history").setInputFiles(file);
  await expect(options.getByRole("status")).toHaveText(/imported/);
  expect((await app.search()).total).toBe(count);
});
