// Nothing that is stored is lost or left behind unsaid, whatever else is going on or has gone wrong.
import { readFile } from "node:fs/promises";
import { FAULTS } from "../../playground/api/faults";
import { CLICK_MS, expect, test } from "./app";

const MANY = {
  name: "many.txt",
  mimeType: "text/plain",
  buffer: Buffer.from(Array.from({ length: 40_000 }, (_, index) => `question number ${index}`).join("\n")),
};
const THREE = ["first question", "second question", "third question"];

const button = (page, name) => page.getByRole("button", { name, exact: true });

async function confirmed(page, name) {
  page.once("dialog", (dialog) => dialog.accept());
  await button(page, name).click();
}

async function startImport(app) {
  const options = await app.open("options");
  await options.getByRole("heading", { level: 1 }).click();
  await options.getByLabel("Import history").setInputFiles(MANY);
  await expect(options.getByRole("status")).toHaveText(/Importing… [1-9]/);
  return options;
}

/** Has one of IndexedDB's methods fail in the worker, so many times. */
const breakStorage = (app, method, name, times) =>
  app.inWorker(
    (fault) => {
      const real = IDBObjectStore.prototype[fault.method];
      globalThis.failuresLeft = fault.times;
      IDBObjectStore.prototype[fault.method] = function (...parts) {
        if (globalThis.failuresLeft-- > 0) throw new DOMException("", fault.name);
        return real.apply(this, parts);
      };
    },
    { method, name, times },
  );

for (const name of ["Delete all my data", "Clear history"]) {
  for (const where of ["the same tab", "another tab"]) {
    test(`“${name}” in ${where} stops an import, and nothing is left`, async ({ app }) => {
      const other = await app.open("options");
      const importing = await startImport(app);
      const deleting = where === "the same tab" ? importing : other;
      await confirmed(deleting, name);
      await expect(deleting.getByText(/Everything was deleted|history is cleared|was stopped/)).toBeVisible();
      // The import's own mark goes when it ends.
      await expect.poll(() => importing.evaluate(() => sessionStorage.length)).toBe(0);
      await expect(importing.getByRole("status")).not.toContainText("imported");
      if (deleting === other) await expect(importing.getByRole("status")).toContainText("was stopped");
      expect(await app.stored("questions")).toEqual([]);
    });
  }
}

test("leaving the page during an import is asked about first, and the half that is stored is then named", async ({
  app,
}) => {
  const options = await startImport(app);
  const asked = options.waitForEvent("dialog").then(async (dialog) => (await dialog.accept(), dialog.type()));
  await options.reload();
  expect(await asked).toBe("beforeunload");
  await expect(options.getByRole("status")).toHaveText(/cut short/);
});

test("a table's report has every row, and the first row is asked about where it may be a header", async ({ app }) => {
  const options = await app.open("options");
  const rows = ["bitcoin,money", "why is it so,a", "why is it so,b", "my password is Maple2024,c", ",d"];
  await options
    .getByLabel("Import history")
    .setInputFiles({ ...MANY, name: "a.csv", buffer: Buffer.from(rows.join("\n")) });
  await options.getByRole("button", { name: /^bitcoin/ }).click();
  await expect(options.getByRole("status")).toHaveText(
    /^2 questions imported.\s1 counted as .* again.\s1 skipped: holding.*\s1 skipped: an entry with no question/,
  );
  await expect(options.getByRole("status")).not.toHaveClass(/good/);
});

const KEY_REPEAT_MS = 60;

for (const [gesture, act] of Object.entries({
  "a double click": (target) => target.dblclick({ delay: CLICK_MS }),
  async "a held Enter"(target) {
    await target.focus();
    for (let repeat = 0; repeat < 8; repeat++) {
      await target.page().keyboard.down("Enter");
      await target.page().waitForTimeout(KEY_REPEAT_MS);
    }
    await target.page().keyboard.up("Enter");
  },
})) {
  test(`${gesture} on “Delete” deletes one question, and “Undo” brings it back as it was`, async ({ app }) => {
    await app.remember(...THREE.map((text, day) => ({ text, askedAt: 1_790_000_000_000 - day, thread: "t" })));
    const everything = async () => (await app.search()).questions;
    const before = await everything();
    const options = await app.open("options");
    await act(button(options, "Delete").first());
    await expect(options.getByText("Deleted: first question")).toBeVisible();
    expect(await app.history()).toEqual(THREE.slice(1));
    await button(options, "Undo").click();
    await expect.poll(everything).toEqual(before);
  });
}

test("a question that is forgotten in the list comes back by Ctrl+Z or a click, and the draft stays", async ({
  app,
}) => {
  await app.set({ agreed: true, publicRows: false });
  await app.remember("zither tuning");
  const tab = await app.visit();
  await tab.type("zither");
  for (const undo of [
    () => tab.press("ControlOrMeta+z"),
    () => tab.page.locator('[data-autocomplete="undo"]').click(),
  ]) {
    await expect(tab.rows).toHaveCount(1);
    await tab.press("ArrowDown", "Shift+Delete");
    await expect.poll(app.history).toEqual([]);
    await undo();
    await expect.poll(app.history).toEqual(["zither tuning"]);
  }
  expect(await tab.draft()).toBe("zither");
});

test("no undo brings a question back once the whole history has been deleted", async ({ app }) => {
  await app.set({ agreed: true, publicRows: false });
  await app.remember("zither tuning", "marble care");
  const options = await app.open("options");
  await options.getByRole("listitem").filter({ hasText: "marble" }).getByRole("button", { name: "Delete" }).click();
  await expect(button(options, "Undo")).toBeVisible();
  const tab = await app.visit();
  await tab.type("zither");
  await expect(tab.rows).toHaveCount(1);
  await tab.press("ArrowDown", "Shift+Delete");
  await expect.poll(app.history).toEqual([]);

  await app.request("clearHistory");
  await tab.press("ControlOrMeta+z");
  await options.bringToFront();
  await expect(options.getByText("marble")).toHaveCount(0, { timeout: 15_000 });
  expect(await app.history()).toEqual([]);
});

test("a deleted question that is imported again no longer shows as deleted", async ({ app }) => {
  await app.remember("marble care");
  const options = await app.open("options");
  await button(options, "Delete").click();
  await expect(button(options, "Undo")).toBeVisible();
  await options
    .getByLabel("Import history")
    .setInputFiles({ name: "a.txt", mimeType: "text/plain", buffer: Buffer.from("marble care") });
  await expect(button(options, "Delete")).toBeVisible();
  await expect(options.getByText(/^Deleted/)).toHaveCount(0);
});

test("a bad record hides no good one, in the list, the export or the ask box", async ({ launch }) => {
  const app = await launch();
  await app.remember("marble care", "moon phases");
  await app.control.evaluate(async () => {
    const database = await new Promise(
      (resolve) => (indexedDB.open("history").onsuccess = ({ target }) => resolve(target.result)),
    );
    const transaction = database.transaction(["questions", "vectors"], "readwrite");
    const bad = [
      { key: "m", score: 1, askedAt: 1 },
      { key: "mo", text: 7 },
      { key: ["m"] },
      { key: "moss", text: "moss", score: "?" },
    ];
    for (const record of bad) for (const store of ["questions", "vectors"]) transaction.objectStore(store).put(record);
    await new Promise((resolve) => (transaction.oncomplete = resolve));
    database.close();
    const keys = { "https://api.perplexity.ai": "a-key-that-ends-in-good", "https://other.example": 7 };
    await chrome.storage.local.set({ keys: { version: 1, value: keys } });
  });
  await app.stopWorker();
  const tab = await app.visit();
  await tab.type("moo");
  await expect(tab.from("history")).toHaveText("moon phases");
  const options = await app.open("options");
  await expect(options.locator(".questions li")).toHaveCount(3);
  await expect(options.getByText("Key …good is stored")).toBeVisible();
  const [download] = await Promise.all([options.waitForEvent("download"), button(options, "Export history").click()]);
  const { questions } = JSON.parse(await readFile(await download.path(), "utf8"));
  expect(questions.map(({ text }) => text)).toEqual(["marble care", "moon phases", "moss"]);
});

test("a full disk is named everywhere, and the question is stored once there is room", async ({ launch }) => {
  const app = await launch();
  await app.set({ agreed: true, publicRows: false });
  await breakStorage(app, "put", "QuotaExceededError", 1000);
  const tab = await app.visit();
  await tab.type("why is the disk so");
  await tab.press("Enter");
  await expect.poll(app.badge).toBe("!");
  await expect(tab.page).toHaveURL(/thread/);
  await tab.type("and now");
  await expect(tab.notice).toContainText("disk is full");

  const options = await app.open("options");
  await options.getByLabel("Import history").setInputFiles("tests/fixtures/history-v1.json");
  await expect(options.getByRole("status")).toContainText("disk is full");
  await app.inWorker(() => (globalThis.failuresLeft = 0));
  await options.getByRole("alert").getByRole("button", { name: "Try again" }).click();
  await expect.poll(app.history).toEqual(["why is the disk so"]);
  await expect(options.getByRole("alert")).toHaveCount(0);
  await expect.poll(app.badge).toBe("");
});

test("a question is kept, with its thread, though the worker is stopped before it has stored it", async ({
  launch,
}) => {
  const app = await launch();
  await app.set({ agreed: true, publicRows: false });
  const tab = await app.visit();
  await tab.type("how do comets form");
  await app.inWorker(() => {
    IDBDatabase.prototype.transaction = () => {
      globalThis.isStoring = true;
      const never = { addEventListener: () => undefined, objectStoreNames: ["questions"] };
      return Object.assign(never, { store: { put: () => new Promise(() => undefined) } });
    };
  });
  await tab.press("Enter");
  await expect.poll(() => app.inWorker(() => globalThis.isStoring)).toBe(true);
  await app.stopWorker();
  await expect
    .poll(async () => (await app.search()).questions)
    .toMatchObject([{ text: "how do comets form", thread: "thread-1" }]);
});

test("one failed read of the history is not remembered", async ({ launch }) => {
  const app = await launch();
  await breakStorage(app, "getAll", "UnknownError", 1);
  await expect(app.history()).rejects.toThrow("UnknownError");
  await app.remember("a question");
  expect(await app.history()).toEqual(["a question"]);
});

test("recall goes on after an error of the storage, and says so when a draft's call is refused", async ({ launch }) => {
  const app = await launch();
  await app.remember(...THREE);
  await breakStorage(app, "put", "UnknownError", 1);
  await app.ready({ relatedRows: true, modelRows: false });
  const recall = async () => (await app.request("status")).recall;
  await expect.poll(recall, { timeout: 20_000 }).toEqual({ done: 3, total: 3, problem: null });

  app.api.fail("embeddings", FAULTS.forbidden);
  await (await app.visit()).type("something else");
  const options = await app.open("options");
  await expect(options.getByRole("alert")).toContainText("key was refused");
  app.api.heal();
  await button(options, "Try again").click();
  await expect.poll(async () => (await recall()).problem).toBeNull();
});
