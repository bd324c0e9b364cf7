import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { indexOf } from "../../bench/guessing";
import { pastGhost } from "../../src/core/history/past-ghost";
import { askedAgain, askedNow, askedOnce, isRepeated } from "../../src/core/history/question";
import { habitsAmong } from "../../src/core/prompts/habits";
import { tidied, whyRefused } from "../../src/core/prompts/prompt";
import { promptIndex } from "../../src/core/prompts/prompt-index";
import { asQuestion, keyOf, oneLine } from "../../src/core/text/text";
import { exportOf, read } from "./read-file";

const brief = (name) =>
  `Give me a short brief on ${name}, as it stands now. Compare ${name} with its rivals.\nAnswer in a table with sources.`;

describe("a sentence that was written before", () => {
  const three = indexOf(["Nvidia", "Toyota", "Bank of America"].map(brief));
  const one = indexOf([brief("Nvidia"), "Why is the sea salty? Explain it to a child of six."]);

  test.each([
    [one, "Which laptop is best? Answer in a tab", "le with sources."],
    [one, "explain it to a chi", "ld of six."],
    [one, "Explain it", null],
    [one, "Which laptop is best? Why is the sea salty?", " Explain it to a child of six."],
    [one, "Give me a short brief on Airbus, as it stands now.", " Compare Airbus with its rivals."],
    [one, "Give me a short brief on Airbus, as it stands now. ", "Compare Airbus with its rivals."],
    [one, "Give me a short brief on Airb", null],
    [three, "Give me a sho", "rt brief on "],
    [three, "Give me a short brief on Johnson & Johnson,", " as it stands now."],
    [three, "Give me a short brief on Lego, as it stands now. Compare Le", "go with its rivals."],
    [three, brief("Lego").split("\n")[0], "\nAnswer in a table with sources."],
    [three, `${brief("Lego").split("\n")[0]}\nA`, "nswer in a table with sources."],
    [three, brief("Lego"), null],
    [three, "Give me a short brief on Lego, as it stands no", "w."],
    [
      indexOf(
        ["Lego", "Nokia"].map((name) => brief(name).replace("Give me a short brief on", "Rate") + " Be brief, please."),
      ),
      "Rat",
      "e ",
    ],
    [three, "Give me a short brief on ", null],
    [one, `${brief("Nvidia").split("\n")[0]} `, "\nAnswer in a table with sources."],
  ])("case %#: gives the right ghost", (index, draft, ghost) => {
    expect(pastGhost(draft, index)).toBe(ghost);
  });

  test("is found in a script without spaces", () => {
    expect(
      pastGhost(
        "猫は何を食べますか。出典を付けて表にまとめて",
        indexOf(["犬とは。出典を付けて表にまとめてください。"]),
      ),
    ).toBe("ください。");
  });

  test("does not come from a question with a secret, nor from a forgotten one", () => {
    const index = indexOf([
      "my password is Hazelgrove7. Explain why it is rejected.",
      "Hi. Describe the steps in order.",
    ]);
    index.delete(keyOf("Hi. Describe the steps in order."));
    expect([pastGhost("Explain why it is", index), pastGhost("Describe the steps", index)]).toEqual([null, null]);
  });

  test("leads back to its question, wherever the typing of that has got to", () => {
    fc.assert(
      fc.property(fc.integer({ min: 20, max: brief("Nvidia").length - 2 }), (length) => {
        const draft = brief("Nvidia").slice(0, length);
        expect(brief("Nvidia").startsWith(draft + pastGhost(draft, one))).toBe(true);
      }),
    );
  });
});

test("a question keeps its lines and their indentation, and has the key of its form on one line", () => {
  expect(asQuestion(" Review this: \r\n\r\n  - a\u0000b\n")).toBe("Review this:\n\n  - a b");
  fc.assert(
    fc.property(fc.string({ unit: fc.constantFrom(..."ab? \t\n\r\u00a0") }), (text) => {
      expect(keyOf(asQuestion(text))).toBe(keyOf(oneLine(text)));
      expect(asQuestion(asQuestion(text))).toBe(asQuestion(text));
    }),
  );
});

test("a repeat within minutes makes a question the latest, and still counts once", () => {
  const again = askedNow(askedOnce("a", 1.8e12), 1.8e12 + 60_000);
  expect([again.askedAt, isRepeated(again)]).toEqual([1.8e12 + 60_000, false]);
});

test.each([
  [{ name: " ", text: " \n" }, "empty"],
  [{ name: "", text: "a".repeat(4001) }, "long"],
  [{ name: "", text: "a".repeat(4000) }, null],
  [{ name: "a b", text: "x" }, "nameSpaced"],
  [{ name: "@a", text: "x" }, "nameReserved"],
  [{ name: "TBL ", text: "x" }, "nameTaken"],
  [{ name: "", text: "in a table" }, "known"],
])("saving case %# is judged rightly", (prompt, refusal) => {
  expect(whyRefused(tidied(prompt), [{ name: "tbl", text: "in a table" }])).toBe(refusal);
});

describe("saved prompts", () => {
  const prompts = [
    { name: "", text: "Put the answer in a table" },
    { name: "", text: "Table the motion of {{name}}, politely" },
    { name: "tab", text: "Use columns" },
    { name: ";s", text: "Cite sources" },
  ];
  const index = promptIndex(prompts);

  test("are found by name, then by their start, then by their words", () => {
    expect(index.matching("tab", 3)).toEqual([prompts[2], prompts[1], prompts[0]]);
    expect([index.matching(";s", 3), index.matching("p", 3)]).toEqual([[prompts[3]], []]);
  });

  test.each([
    ["so tab", "", "tab"],
    ["so (TAB", ") now", "TAB"],
    ["表はtab", "", "tab"],
    ["a ;s", "", ";s"],
    ["de l'tab", "", "tab"],
    ["¿tab", "", "tab"],
    ["don'tab", "", undefined],
    ["stab", "", undefined],
    ["so tab", "le", undefined],
    ["so tab ", "", undefined],
    ["x.com/tab", "", undefined],
  ])("offer themselves at %j before %j only for a whole word", (before, after, name) => {
    expect(index.namedAt({ before, after })?.typedName).toBe(name);
  });

  test("are searched by name, then by title, then by the starts of their words", () => {
    const all = [
      { name: "", text: "Cite it as BibTeX" },
      { name: "", title: "Bibliography", text: "List" },
      { name: ";bib", text: "x" },
      { name: "", text: "Imbibe" },
    ];
    expect(promptIndex(all).search("bib")).toEqual(all.slice(0, 3).reverse());
  });

  test("are known in a question, whatever fills their blanks", () => {
    expect(["table the motion of Ann politely!", "table the motion", "recite sources"].map(index.isUsedIn)).toEqual([
      true,
      false,
      false,
    ]);
  });
});

test("a prompt is kept to the character, and its name loses only what cannot be typed", () => {
  const text = " name\t\tprice \u200fשלום\u2067a\u2069  \n";
  expect(tidied({ name: "tbl\u200f ", text })).toMatchObject({ name: "tbl", text });
});

test("a habit is three askings of nearly one question, with a blank for each thing that differs", () => {
  const habits = (...questions) => [...habitsAmong(questions, (number) => `b${number}`)].map(({ text }) => text);
  const ask = (name, year) => askedOnce(`${brief(name)} Stop at ${year}`, 0);
  expect(habits(ask("Lego", 2020), ask("Nokia", 2020))).toEqual([]);
  expect(habits(ask("Bank of America", 2020), ask("Bank of China", 2020), ask("Nokia", 1999))).toEqual([
    `${brief("{{b1}}")} Stop at {{b2}}`,
  ]);
  expect(
    habits(
      ...[brief("Go"), brief("C").replace("short", "very short"), `${brief("R")} Thanks.`].map((text) =>
        askedOnce(text, 0),
      ),
    ),
  ).toEqual([brief("{{b1}}")]);
  const thrice = [1e9, 2e9].reduce(askedAgain, askedOnce(brief("Lego"), 0));
  expect(habits(thrice)).toEqual([brief("Lego")]);
});

test("an export brings back its prompts and its questions' line breaks", async () => {
  const prompts = [{ name: "b", text: brief("{{company}}") }];
  const questions = [askedOnce(brief("Lego"), 1e12)];
  expect(await read(await exportOf(questions, prompts), "export.json")).toMatchObject({ prompts, questions });
});
