// A row on its way from the network to the box.
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { languageOf } from "../../playground/word-lists";
import { takenAs } from "../../src/core/list/rows";
import { modelRow, publicRow } from "../../src/core/text/plain";
import { fixesTypos } from "../../src/core/text/typos";
import { row } from "./row";

describe("a model's row", () => {
  test.each([
    "what is sys.argv[1]",
    "what is argv[1]",
    "what does __init__.py do",
    "what does __name__ mean",
    "what is x**2",
    "what is x**2 + y**2",
    "what are *args and **kwargs",
    "what is 2 * 3 * 4",
    "what does `git rebase` do",
    "what is snake_case_name in a[0]",
    "what is m[1][2]",
    "what is x = [1]",
    "what matches **/*.ts",
    "what is M*A*S*H",
    "what is アニメ【推しの子】の最終回",
    "what does [1] mean in R",
  ])("%j stays as it is", (row) => expect(modelRow(row, "what")).toBe(row));

  test.each([
    ["how old is **Jupiter** exactly [1]", "how", "how old is Jupiter exactly"],
    ["how do birds build a nest[1]", "how", "how do birds build a nest"],
    ["how long is *Moby Dick*[1][2]?", "how", "how long is Moby Dick?"],
    ["1. how so [web:3]", "how", "how so"],
    ["one\u0000\ntwo\u202e", "one", "one two"],
    ["is **this** bold **now**", "is **this**", "is **this** bold now"],
    ["x".repeat(301), "x", null],
    ["[1]", "x", null],
  ])("%j for %j is %j", (suggestion, line, row) => expect(modelRow(suggestion, line)).toBe(row));
});

test("a public row is never altered", () => {
  const scrap = fc.oneof(
    fc.string({ unit: "grapheme", maxLength: 3 }).filter((text) => !/[\p{C}\p{Zl}\p{Zp}]/u.test(text)),
    fc.constantFrom("**", "_", "`", "[1]", "【推しの子】", "1. ", "- ", "# ", "  ", "<b>", "&amp;", "👩‍🔬", "می‌خواهم"),
  );
  const rows = fc.array(scrap, { maxLength: 12 }).map((parts) => parts.join("").trim());
  fc.assert(fc.property(rows.filter(Boolean), (row) => void expect(publicRow(row)).toBe(row)));
});

describe("a typo", () => {
  const english = [languageOf("en").lexicon];
  test.each([
    ["pyhton", "python lists"],
    ["how to insatll no", "how to install node"],
    ["teh best", "the best ramen"],
    ["acomodation in", "accommodation in Rome"],
  ])("in %j is mended by %j", (line, text) => expect(fixesTypos(text, line, english)).toBe(true));

  test.each([
    ["what is the time", "how to make a pizza"],
    ["when does season 3", "when does season 4 start?"],
    ["is it safe to", "is it not safe to swim"],
    ["how to not burn", "how to burn fat"],
    ["can cats eat", "can rats eat grapes"],
    ["flights to Iran ", "flights to Iraq today"],
    ["rtx4080 price", "rtx4090 price today"],
    ["東京の天気", "東北の天気予報"],
  ])("is not what parts %j from %j", (line, text) => expect(fixesTypos(text, line, english)).toBe(false));
});

describe("taking a row", () => {
  test.each([
    ["public", "Où dormir à Nîmes", "ou dormir a nimes pas cher", "Où dormir à Nîmes pas cher"],
    ["model", "iPHONE  17 p", "iphone 17 pro", "iPHONE  17 pro"],
    ["model", "what’s a", "what's a quasar", "what’s a quasar"],
    ["model", "pyhton", "python lists", "python lists"],
    ["history", "ou dormir", "Où dormir à Nîmes", "Où dormir à Nîmes"],
  ])("from %s, %j with %j becomes %j", (source, line, text, taken) =>
    expect(takenAs(row(text, source), line)).toBe(taken),
  );

  test("that begins with the draft never changes a typed character", () => {
    const forms = ["eEéÉè", "aAàÂ", "nNñ", "σΣς", "еЕё", "'’", "東", "7７", "😀"].map((letters) => Array.from(letters));
    const pair = fc
      .constantFrom(...forms, ["e\u0301", "é", "e"], ["x ", "x  ", "X\u00a0"])
      .chain((same) => fc.tuple(fc.constantFrom(...same), fc.constantFrom(...same)));
    const parts = [fc.array(pair, { minLength: 1 }), fc.stringMatching(/^[a-z][a-z ?]*$/)];
    const property = fc.property(...parts, fc.constantFrom("public", "model"), (pairs, rest, source) => {
      const [line, start] = [0, 1].map((side) => pairs.map((both) => both[side]).join(""));
      expect(takenAs(row(start + rest, source), line)).toBe(line + rest);
    });
    fc.assert(property, { numRuns: 500 });
  });
});
