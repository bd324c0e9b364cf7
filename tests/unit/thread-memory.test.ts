import fc from "fast-check";
import { expect, test } from "vitest";
import { remember } from "../../src/core/guess/thread-memory";

let elements = 0;
/** Each sighting is in a new element, as after a remount. */
const seen = (text, turn = null) => ({ text, isQuestion: text.endsWith("?"), turn, elementId: elements++ });
const textsAfter = (...looks) => looks.reduce(remember, []).map(({ text }) => text);

test("an answer that has grown, in the page or out of it, is kept once", () => {
  const streaming = seen("It is");
  expect(textsAfter([seen("Why?"), streaming], [{ ...streaming, text: "**So**" }])).toEqual(["Why?", "**So**"]);
  expect(textsAfter([seen("Why?"), streaming], [], [seen("It is so.")])).toEqual(["Why?", "It is so."]);
});

test("a question that is edited takes the place of the one with its number", () => {
  expect(textsAfter([seen("One?", 0), seen("Too?", 1)], [seen("Two?", 1)])).toEqual(["One?", "Two?"]);
});

test("the turns that an edit has discarded are forgotten", () => {
  const before = [seen("One?", 0), seen("Old."), seen("Two?", 1), seen("Gone.")];
  expect(textsAfter(before, [seen("Uno?", 0), seen("New.")])).toEqual(["Uno?", "New."]);
});

test("a question that is asked twice is there twice", () => {
  const twice = ["More?", "Yes.", "More?", "No."];
  expect(
    textsAfter(
      twice.slice(0, 2).map((text) => seen(text)),
      twice.map((text) => seen(text)),
    ),
  ).toEqual(twice);
});

const TURNS = 8;
const ALL = Array.from({ length: TURNS }, (_, turn) => [`Question ${turn}?`, `Answer ${turn}.`]).flat();
const windowOf = (from, length, isNumbered) =>
  ALL.slice(from, from + length).map((text) => seen(text, isNumbered(text) ? Number(/\d/.exec(text)) : null));

test("with numbered turns, any jumps through a thread leave what was seen, once and in order", () => {
  const jumps = fc.array(fc.tuple(fc.nat(ALL.length - 1), fc.integer({ min: 1, max: 4 })));
  fc.assert(
    fc.property(jumps, (places) => {
      const looks = places.map(([from, length]) => windowOf(from, length, () => true));
      expect(textsAfter(...looks)).toEqual(ALL.filter((text) => looks.flat().some((part) => part.text === text)));
    }),
  );
});

test("with numbers on the questions alone, or none, so does any scrolling", () => {
  const moves = fc.array(fc.integer({ min: -2, max: 2 }), { maxLength: 30 });
  fc.assert(
    fc.property(fc.nat(ALL.length - 3), moves, fc.boolean(), (start, steps, hasNumbers) => {
      let from = start;
      const looks = [0, ...steps].map((step) => {
        from = Math.max(0, Math.min(ALL.length - 3, from + step));
        return windowOf(from, 3, (text) => hasNumbers && text.endsWith("?"));
      });
      expect(textsAfter(...looks)).toEqual(ALL.filter((text) => looks.flat().some((part) => part.text === text)));
    }),
  );
});

test("whichever messages are mounted together, each is kept once, and the numbered questions in order", () => {
  fc.assert(
    fc.property(fc.array(fc.subarray(ALL)), (mountings) => {
      const looks = mountings.map((texts) =>
        texts.map((text) => seen(text, text.endsWith("?") ? Number(/\d/.exec(text)) : null)),
      );
      const kept = textsAfter(...looks);
      const expected = ALL.filter((text) => mountings.flat().includes(text));
      const questionsIn = (texts) => texts.filter((text) => text.endsWith("?"));
      expect([kept.toSorted(), questionsIn(kept)]).toEqual([expected.toSorted(), questionsIn(expected)]);
    }),
  );
});
