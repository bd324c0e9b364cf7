// Puts a map in place of the history's IndexedDB, which takes half a minute to fill to its limit. The stand-in holds for
// modules that are imported later, with `await import(…)`.
import { vi } from "vitest";

export function historyInMemory() {
  const questions = new Map();
  const questionsAt = async (keys) =>
    new Map(keys.filter((key) => questions.has(key)).map((key) => [key, questions.get(key)]));
  vi.doMock("../../src/worker/history/questions", () => ({
    withHistoryLock: (change) => change(),
    untilDeletion: () => new AbortController().signal,
    workingSet: async () => questions,
    questionCount: async () => questions.size,
    questionAt: async (key) => questions.get(key),
    async updateQuestions(keys, update) {
      for (const question of update(await questionsAt(keys))) questions.set(question.key, question);
    },
    deleteQuestions: async (keys) => keys.forEach((key) => questions.delete(key)),
  }));
  vi.doMock("../../src/worker/history/recall/vectors", () => ({ deleteVectors: vi.fn(), clearVectors: vi.fn() }));
  return questions;
}
