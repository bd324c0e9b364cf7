// Puts a map in place of the history's IndexedDB, which takes half a minute to fill to its limit. The stand-in holds for
// modules that are imported later, with `await import(…)`.
import { vi } from "vitest";

export function historyInMemory() {
  const questions = new Map();
  vi.doMock("../../src/worker/history/questions", () => ({
    inTurn: (change) => change(),
    untilDeletion: () => new AbortController().signal,
    allQuestions: async () => questions,
    putQuestions: async (some) => some.forEach((question) => questions.set(question.key, question)),
    deleteQuestion: async (key) => questions.delete(key),
  }));
  vi.doMock("../../src/worker/history/recall/vectors", () => ({ deleteVectors: vi.fn(), clearVectors: vi.fn() }));
  return questions;
}
