import { expect, test } from "vitest";
import { afterChange, afterUndo, isPasted, NO_TEXT } from "../../src/core/guard/provenance";
import { historyIndex } from "../../src/core/history/history-index";
import { maySend, whyNotStored, wordsToLearn } from "../../src/core/history/keeping";
import { afterImport } from "../../src/core/history/merging";
import { pastGhost } from "../../src/core/history/past-ghost";
import { askedNow, askedOnce } from "../../src/core/history/question";
import { plainAnswer } from "../../src/core/text/plain";
import { keyOf } from "../../src/core/text/text";

const indexOf = (text, more) => historyIndex([{ ...askedOnce(text, 1e12), key: keyOf(text), ...more }]);

test.each([
  "what are the confounders in https://arxiv.org/abs/1706.03762",
  "summarise https://docs.example.com/document/d/1BxiMVs0XRA5nFMdKvBdBZjgmUUqptlbs74OgvE2upms/edit",
  "is x.com/jo/status/4111111111111111 true",
  "draft a reply to jo@example.com",
  "why did job 0b9c1d2e-3f4a-4b5c-8d6e-7f8091a2b3c4 fail",
  "what changed in commit 9f86d081884c7d659a2feaa0c55ad015a3bf4f1b",
])("%j is kept, and never sent", (text) => expect([whyNotStored(text), maySend({ text })]).toEqual([null, false]));

test.each([
  ["see https://example.com and ghp_a1B2c3", "key"],
  ["why does https://maps.example.com/api?key=AIzaSyA1b2C3d4E5 fail", "key"],
  ["https://example.com wJalrXUtnFEMI/K7MDENG/bPxRfiCY3z9Q1x", "key"],
  ["open https://example.com/reset?token=plumorchard", "password"],
  ["mail jo@example.com that the password is Maple2024", "password"],
  ["pay at shop.example.com/cart with 4111 1111 1111 1111", "card"],
  ["why ".repeat(5001), "long"],
  ["???", "invalid"],
])("%j is not kept", (text, reason) => expect(whyNotStored(text)).toBe(reason));

test("a question of 20,000 characters is kept, and so is one of emoji", () =>
  expect(["why ".repeat(5000), "🦊"].map((text) => whyNotStored(text))).toEqual([null, null]));

test("no ghost and no guess is made from a link or an address", () => {
  const text = "what are the confounders in https://arxiv.org/abs/1706.03762 by jo@example.com today";
  const ghosts = ["what are the confo", "what are the confounders in ", "what are the confounders in htt"];
  expect(ghosts.map((draft) => pastGhost(draft, indexOf(text)))).toEqual(["unders in", null, null]);
  expect(wordsToLearn(text)).toBe("what are the confounders in _ by _ today");
});

test("a pasted question is found, gives no ghost and no context, and stays pasted", () => {
  const text = "summarise this abstract. Volcanic aerosols cool the troposphere.";
  const index = indexOf(text, { pasted: true });
  expect(index.rowsFor("volcanic aero")).toHaveLength(1);
  expect([pastGhost("summarise this abs", index), pastGhost("Volcanic aerosols co", index)]).toEqual([null, null]);
  expect([index.onSameTopic("volcanic", 5), indexOf(text).onSameTopic("volcanic", 5)]).toEqual([[], [text]]);

  const stored = { ...askedOnce(text, 1e12), pasted: true };
  const later = [
    askedNow(stored, 2e12),
    afterImport(stored, [{ text, askedAt: 2e12 }], 2e12),
    afterImport(undefined, [stored], 2e12),
  ];
  expect(later.map(maySend)).toEqual([false, false, false]);
});

test("a draft stays private, or pasted, until the box is emptied, and an undo brings that back", () => {
  const begun = { ...afterChange(NO_TEXT, "my rash", 7), isPrivate: true, holdsPastedQuestion: true };
  const edited = afterChange(afterChange(begun, "my rash itches", 7), "itches", 0);
  const emptied = afterChange(edited, "", 0);
  const fresh = afterChange(emptied, "i", 1);
  const undone = afterUndo(afterUndo(fresh, ""), "itches");
  const states = [edited, emptied, fresh, undone];
  expect(states.map(({ isPrivate = false }) => isPrivate)).toEqual([true, false, false, true]);
  expect(states.map(isPasted)).toEqual([true, false, false, true]);
});

test.each([
  ["Use sys.argv[1]"],
  ["x = [5]"],
  ["Read args[1], then matrix[2][3]."],
  ["Take `names[1]` first, and scores[2] after it."],
  ["It returns [5]."],
  [
    "It is 330 m tall[1][2]. Paris has it.[3] So does Las Vegas [4], at half the size.",
    "It is 330 m tall. Paris has it. So does Las Vegas, at half the size.",
  ],
])("a quick answer %j loses only its citations", (answer, shown = answer) => expect(plainAnswer(answer)).toBe(shown));
