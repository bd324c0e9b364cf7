import fc from "fast-check";
import { expect, test } from "vitest";
import { afterImport } from "../../src/core/history/merging";
import { askedAgain, askedOnce, isRepeated } from "../../src/core/history/question";
import { batchesByKey } from "../../src/pages/import/batches";
import { historyInMemory } from "./history-in-memory";
import { rig } from "./rig";

const questions = historyInMemory();

const DAY = 86_400_000;
const NOW = 20_000 * DAY;
const askings = (...days) => days.map((day) => ({ text: "why", askedAt: NOW - day * DAY }));

test("a question that was asked on 20 days ranks as if it had been recorded on each", () => {
  const all = askings(...Array.from({ length: 20 }, (_, day) => day));
  const [first, ...later] = all.map(({ askedAt }) => askedAt).reverse();
  expect(afterImport(undefined, all, NOW)).toEqual(later.reduce(askedAgain, askedOnce("why", first)));
});

test("a later export adds its new askings, and a line that is repeated with no date counts too", () => {
  const known = afterImport(undefined, askings(9, 8), NOW);
  expect(afterImport(known, askings(9, 8, 1), NOW)).toEqual(afterImport(undefined, askings(9, 8, 1), NOW));
  const line = { text: "why", askedAt: 0, undated: true };
  expect([[line], [line, line]].map((all) => isRepeated(afterImport(undefined, all, NOW)))).toEqual([false, true]);
});

test("older askings raise a known question's rank, and leave its spelling, its age and its thread", () => {
  const known = { ...askedOnce("Why?", NOW), thread: "today" };
  const after = afterImport(
    known,
    askings(10, 11, 12).map((asking) => ({ ...asking, thread: "old" })),
    NOW,
  );
  expect(after).toEqual({ ...known, score: afterImport(undefined, askings(0, 10, 11, 12), NOW).score });
});

test("importing twice is the same as once, and never lowers a rank", () => {
  const days = fc.array(fc.double({ min: 0, max: 90, noNaN: true }), { minLength: 1 });
  fc.assert(
    fc.property(days, days, (before, imported) => {
      const known = afterImport(undefined, askings(...before), NOW);
      const once = afterImport(known, askings(...imported), NOW);
      expect(once.score).toBeGreaterThanOrEqual(known.score);
      expect(afterImport(once, askings(...imported), NOW)).toEqual(once);
    }),
  );
});

test("the askings of one question share a batch, wherever they stand in the file", () => {
  const file = Array.from({ length: 4500 }, (_, index) => `question ${index % 1500}`);
  const batches = [...batchesByKey(file)];
  expect([batches.flat().length, batches.flatMap((batch) => [...new Set(batch)]).length]).toEqual([4500, 1500]);
});

test("the worker puts every question of a batch in one count, and stores those that it calls added", async () => {
  await rig();
  const { continueImport, historyTicket } = await import("../../src/worker/history/importing");
  const text = fc.constantFrom("why", "Why?", "how", "---", "password=x1", "long ".repeat(5000), "", "où");
  const item = fc.oneof(
    text,
    fc.record({ text, askedAt: fc.nat() }),
    fc.record({ text, askedAt: fc.nat(), score: fc.nat() }),
  );
  await fc.assert(
    fc.asyncProperty(fc.array(fc.array(item), { maxLength: 3 }), async (batches) => {
      questions.clear();
      for (const batch of batches) {
        const before = questions.size;
        const { changes, ...tally } = await continueImport({ ticket: await historyTicket.issue(), batch });
        expect(Object.values(tally).reduce((sum, count) => sum + count)).toBe(batch.length);
        expect([questions.size - before, changes.filter((change) => !change.before).length]).toEqual([
          tally.added,
          tally.added,
        ]);
      }
    }),
  );
});
