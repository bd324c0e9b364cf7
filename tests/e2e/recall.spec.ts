import { FAULTS } from "../../playground/api/faults";
import { hasModel, pathOf } from "../../playground/model-files";
import { MODELS } from "../../src/local-model/models/catalog";
import { expect, test } from "./app";

const embedded = (app) =>
  app.api.on("embeddings").flatMap(({ body, status }) => (status === 200 ? JSON.parse(body).input : []));

test("through Perplexity a differently worded question comes back, and forgetting or turning off deletes the vectors", async ({
  app,
}) => {
  await app.ready({ modelRows: false });
  await app.remember("lowest airfare Tokyo", "sourdough starter recipe", "why cats purr");
  const options = await app.openUnfolded();
  expect(app.api.seen).toEqual([]);
  await options.getByLabel("Recall by meaning").check();
  await expect(options.getByText("3 of 3 questions")).toBeVisible();

  const tab = await app.visit("/?list=off");
  await tab.type("cheap flights to Japan");
  await expect(tab.from("related")).toHaveText("lowest airfare Tokyo");
  await tab.press("ArrowDown", "Shift+Delete");
  await expect.poll(() => app.stored("vectors")).toEqual(["sourdough starter recipe", "why cats purr"]);
  await tab.clear();
  await tab.type("tax return deadline");
  await expect.poll(() => embedded(app).at(-1)).toBe("tax return deadline");
  await tab.settled();
  await expect(tab.list).toBeHidden();
  await tab.press("Enter");
  await expect.poll(() => app.stored("vectors")).toContain("tax return deadline");

  await options.getByLabel("Recall by meaning").uncheck();
  await expect.poll(() => app.stored("vectors")).toEqual([]);
});

test("embedding resumes after a 429 and after a stop, without sending a question twice", async ({ launch }) => {
  const app = await launch();
  await app.ready();
  await app.remember(...Array.from({ length: 700 }, (_, index) => `question number ${index}`));
  let calls = 0;
  app.api.fail("embeddings", () => (++calls === 2 ? FAULTS.busy() : calls === 4 ? FAULTS.stalled() : undefined));
  await app.set({ relatedRows: true });
  await expect.poll(() => calls).toBe(4);
  expect((await app.request("status")).recall).toMatchObject({ done: 512, total: 700 });
  await app.stopWorker();
  await expect.poll(async () => (await app.request("status")).recall.done).toBe(700);
  expect(app.api.on("embeddings").map(({ body }) => JSON.parse(body).input.length)).toEqual([256, 256, 256, 188, 188]);
});

test("the settings count a search's matches, and page through all of them", async ({ app }) => {
  const matching = Array.from({ length: 147 }, (_, index) => `who won the world cup in ${1800 + index}`);
  await app.remember(...matching, "a cup of tea");
  const options = await app.open("options");
  await options.getByLabel("Search history").fill("world cup");
  const seen = new Set();
  for (const range of ["1–50", "51–100", "101–147"]) {
    await expect(options.getByText(`Matches ${range} of 147`)).toBeVisible();
    const texts = () => options.locator(".questions li > :first-child").allTextContents();
    await expect.poll(async () => (await texts()).some((text) => seen.has(text))).toBe(false);
    for (const text of await texts()) seen.add(text);
    await options.getByRole("button", { name: "Next" }).click({ force: true });
  }
  expect([...seen].sort()).toEqual(matching);
});

test.describe("with the real recall model", () => {
  test.skip(!hasModel(MODELS.recall), "The recall model could not be fetched from huggingface.co.");
  test.describe.configure({ timeout: 240_000 });
  const LONG = { timeout: 90_000 };
  const button = (page, name) => page.getByRole("button", { name, exact: true });
  const recall = async (app) => (await app.request("status")).recall;

  test("from the click to two rows, with nothing sent, although Perplexity's vectors were in use", async ({
    launch,
  }) => {
    const app = await launch();
    await app.ready({ modelRows: false, relatedRows: true });
    const alike = ["lowest airfare Tokyo", "inexpensive plane tickets for Osaka"];
    await app.remember(...alike, "sourdough starter recipe", "¿dónde puedo comprar una bicicleta?");
    await expect.poll(() => recall(app)).toMatchObject({ done: 4 });
    app.api.seen.length = 0;
    const options = await app.open("options");
    await button(options, "Download the recall model").dblclick();
    await expect(button(options, "Remove the recall model")).toBeVisible(LONG);
    await expect.poll(() => recall(app), LONG).toMatchObject({ done: 4, total: 4 });

    const tab = await app.visit("/?list=off");
    await tab.type("cheap flights to Japan");
    await expect.poll(async () => (await tab.texts()).sort(), LONG).toEqual(alike.toSorted());
    await expect(tab.from("related")).toHaveCount(2);
    expect((await app.search("cheap flights to Japan")).matches).toBe(2);
    await tab.press("ArrowDown", "Shift+Delete");
    await expect.poll(() => app.stored("vectors")).toHaveLength(3);
    await tab.clear();
    await tab.type("¿dónde puedo ver las estrellas?");
    await tab.settled();
    await expect(tab.from("related")).toHaveCount(0);
    expect(app.sent()).toBe("");

    await button(options, "Remove the recall model").click();
    await expect(options.getByLabel("Recall by meaning through Perplexity")).not.toBeChecked();
    await expect.poll(() => app.stored("vectors")).toEqual([]);
    expect(app.sent()).toBe("");
  });

  test("embedding goes on when the browser closes the models' page", async ({ launch }) => {
    const app = await launch();
    await app.remember(...Array.from({ length: 600 }, (_, index) => `question number ${index}`));
    await app.request("installLocalModel", { model: "recall", files: null });
    await expect.poll(async () => (await recall(app)).done, { ...LONG, intervals: [50] }).toBeGreaterThan(0);
    await app.inWorker(() => chrome.offscreen.closeDocument());
    expect((await recall(app)).done).toBeLessThan(600);
    await expect.poll(() => recall(app), LONG).toEqual({ done: 600, total: 600, problem: null });
  });

  test("from disk, it resumes after a stop, and runs beside the language model's removal", async ({ launch }) => {
    const app = await launch();
    await app.remember(...Array.from({ length: 1500 }, (_, index) => `question number ${index}`));
    const options = await app.open("options");
    await options
      .getByLabel("Load the recall model from files")
      .setInputFiles(Object.values(MODELS.recall.files).map(pathOf));
    await expect.poll(async () => (await recall(app)).done, { ...LONG, intervals: [50] }).toBeGreaterThan(0);
    await app.stopWorker();
    await expect(options.getByText(/of 1,500 questions/)).toBeVisible(LONG);
    await app.request("removeLocalModel", "language");
    await expect(options.getByText("1,500 of 1,500 questions")).toBeVisible(LONG);
    await app.request("deleteEverything");
    await expect(button(options, "Download the recall model")).toBeVisible();
    expect(await app.stored("vectors")).toEqual([]);
  });
});
