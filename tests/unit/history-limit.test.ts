import { expect, test } from "vitest";
import { askedOnce, MAX_QUESTIONS } from "../../src/core/history/question";
import { historyInMemory } from "./history-in-memory";
import { rig } from "./rig";

const questions = historyInMemory();

test("a full history skips further imports, and a new question pushes out the lowest-ranked", async () => {
  await rig();
  const { importQuestions } = await import("../../src/worker/history/importing");
  const { recordQuestion } = await import("../../src/worker/history/recording");
  for (let index = 1; index < MAX_QUESTIONS; index++) {
    questions.set(`q${index}`, { key: `q${index}`, ...askedOnce(`q${index}`, index === 777 ? 0 : 1e9) });
  }
  expect(await importQuestions(["the last place", "q5", "one too many"])).toMatchObject({
    added: 1,
    known: 1,
    full: 1,
  });
  await recordQuestion("a new question", { allowed: true, private: false, origin: "finished" });
  expect([questions.size, questions.has("a new question"), questions.has("q777")]).toEqual([
    MAX_QUESTIONS,
    true,
    false,
  ]);
});
