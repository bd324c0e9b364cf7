// The export is one snapshot in one file, whatever else happens meanwhile.
import { readFileSync, statSync } from "node:fs";
import { expect, test } from "./app";

/** Writes questions straight into the database of a worker that has not read it yet. Each has `length` characters. */
function fill(app, count, length) {
  return app.control.evaluate(
    async ([total, size]) => {
      const database = await new Promise(
        (resolve) => (indexedDB.open("history").onsuccess = ({ target }) => resolve(target.result)),
      );
      for (let from = 0; from < total; from += 1000) {
        const transaction = database.transaction("questions", "readwrite");
        for (let index = from; index < Math.min(total, from + 1000); index++) {
          const text = `q${String(index).padStart(6, "0")}`.padEnd(size, "東");
          transaction.objectStore("questions").put({ key: text, text, score: 690, askedAt: 1e12 });
        }
        await new Promise((resolve) => (transaction.oncomplete = resolve));
      }
      database.close();
    },
    [count, length],
  );
}

async function exported(options, meanwhile = () => undefined) {
  const download = options.waitForEvent("download", { timeout: 0 });
  await options.getByRole("button", { name: "Export history" }).click();
  await meanwhile();
  return (await download).path();
}

const textsIn = (path) => JSON.parse(readFileSync(path, "utf8")).questions.map(({ text }) => text);

test("another tab that forgets a question, or deletes everything, waits for the export", async ({ launch }) => {
  test.slow();
  const app = await launch();
  await fill(app, 24_000, 7);
  await app.stopWorker();
  await app.request("savePrompt", { id: "1", savedAt: 1, name: "tbl", text: "in a table" });
  const options = await app.open("options");
  const forgetting = await exported(options, () => app.request("forget", "q000003"));
  expect(new Set(textsIn(forgetting)).size).toBe(24_000);
  await expect(options.getByText("Questions exported: 24,000.")).toBeVisible();

  const deleting = await exported(options, () => app.request("deleteEverything"));
  expect(textsIn(deleting)).toHaveLength(23_999);
  expect(JSON.parse(readFileSync(deleting, "utf8")).prompts).toMatchObject([{ name: "tbl", text: "in a table" }]);
  expect(await app.history()).toEqual([]);
});

test("an export during an import has what was there at the click, though the history is then cleared", async ({
  app,
}) => {
  await app.remember("why is the sea salty");
  const options = await app.open("options");
  options.on("dialog", (dialog) => dialog.accept());
  const lines = Array.from({ length: 30_000 }, (_, index) => `question number ${index}`).join("\n");
  await options
    .getByLabel("Import history")
    .setInputFiles({ name: "a.txt", mimeType: "text/plain", buffer: Buffer.from(lines) });
  await expect(options.getByRole("status")).toContainText(/Importing… [1-9]/);
  const file = await exported(options, () => options.getByRole("button", { name: "Clear history" }).click());
  expect(textsIn(file)).toContain("why is the sea salty");
  expect(textsIn(file).length).toBeGreaterThan(1000);
  await expect.poll(app.history).toEqual([]);
});

test("an export that the worker does not finish saves no file, and says so", async ({ app }) => {
  const options = await app.open("options");
  await app.inWorker(() => {
    const { getAll } = IDBObjectStore.prototype;
    chrome.runtime.onConnect.addListener(function once() {
      chrome.runtime.onConnect.removeListener(once);
      IDBObjectStore.prototype.getAll = () => {
        IDBObjectStore.prototype.getAll = getAll;
        throw new DOMException("The disk could not be read.", "UnknownError");
      };
    });
  });
  const downloads = [];
  options.on("download", (download) => downloads.push(download));
  await options.getByRole("button", { name: "Export history" }).click();
  await expect(options.getByText("The export did not finish")).toBeVisible();
  expect([downloads, await app.remember("the history still takes questions")]).toMatchObject([[], { added: 1 }]);
});

test("200 MB of questions are exported as one file, which imports whole", async ({ launch }) => {
  test.setTimeout(600_000);
  const count = 34_000;
  const app = await launch();
  await fill(app, count, 2000);
  await app.stopWorker();
  const options = await app.open("options");
  const file = await exported(options);
  expect(statSync(file).size).toBeGreaterThan(200e6);

  await app.request("clearHistory");
  await options.getByLabel("Import history").setInputFiles(file);
  await expect(options.getByRole("status")).toContainText("34,000 questions imported", { timeout: 500_000 });
  const { total, questions } = await app.search("q033999", 1);
  expect([total, questions[0].text.length]).toEqual([count, 2000]);
});
