import { FAULTS } from "../../playground/api/faults";
import { expect, test } from "./app";

const embedded = (app) =>
  app.api.on("embeddings").flatMap(({ body, status }) => (status === 200 ? JSON.parse(body).input : []));

test("a differently worded question comes back, and forgetting or turning off deletes the vectors", async ({ app }) => {
  await app.ready({ modelRows: false });
  await app.remember("lowest airfare Tokyo", "sourdough starter recipe", "why cats purr");
  const options = await app.open("options");
  expect(app.api.seen).toEqual([]);
  await options.getByLabel("Recall by meaning").check();
  await expect(options.getByText("3 of 3 questions")).toBeVisible();

  const tab = await app.visit();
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
