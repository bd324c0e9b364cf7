import { expect, test } from "vitest";
import { askedOnce, MAX_QUESTIONS } from "../../src/core/history/question";
import { batchesNewestFirst } from "../../src/pages/import/batches";
import { historyInMemory } from "./history-in-memory";
import { rig } from "./rig";

const questions = historyInMemory();

test("a full history takes an import's newest questions and all that are asked, and deletes none", async () => {
  await rig();
  const { continueImport, historyTicket } = await import("../../src/worker/history/importing");
  const { recordQuestion } = await import("../../src/worker/history/recording");
  for (let index = 2; index < MAX_QUESTIONS; index++) {
    questions.set(`q${index}`, { key: `q${index}`, ...askedOnce(`q${index}`, 1e9) });
  }
  const [old, recent] = [Date.UTC(2019, 0), Date.now() - 1e8];
  const file = [
    ["an old one", old],
    ["zebras", recent],
    ["begun long ago", old],
    ["yaks", old],
    ["yaks", recent],
    ["q5", old],
  ];
  const [batch] = batchesNewestFirst(file.map(([text, askedAt]) => ({ text, askedAt })));
  const ticket = await historyTicket.issue();
  expect(await continueImport({ ticket, batch, limit: MAX_QUESTIONS })).toMatchObject({ added: 2, known: 1, full: 2 });
  expect([questions.has("zebras"), questions.has("yaks")]).toEqual([true, true]);

  await recordQuestion("a new question", { allowed: true, private: false, origin: "finished" });
  await continueImport({ ticket, batch: [askedOnce("one whose deletion is undone", old)] });
  expect(questions.size).toBe(MAX_QUESTIONS + 2);
});
