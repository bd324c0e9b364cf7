import { beforeAll, describe, expect, test } from "vitest";
import { threadOf } from "../../bench/ideal-typist";
import { realModel, realPredictor } from "../../bench/real-model";
import { hasModel } from "../../playground/model-files";
import { createDecoder } from "../../src/local-model/decoding/decoder";
import { guess } from "../../src/core/guess/guess";
import { WHEN_LIKELY, whenItSavesTime } from "../../src/core/guess/policy";
import { primerFor } from "../../src/core/guess/primer";
import { askedOnce } from "../../src/core/history/question";
import { rememberedTerms } from "../../src/core/terms/remembered";
import { prefixTree } from "../../src/local-model/decoding/prefix-tree";
import { runToEnd } from "../../playground/run-to-end";
import { guessAfter } from "./guessing";

describe.skipIf(!hasModel())("the real model, where it could be fetched", () => {
  let forward;
  let vocabulary;
  beforeAll(async () => {
    ({ forward, vocabulary } = await realModel());
  }, 120_000);

  test.each([
    ["User: What is the capital of", 7, { " the": 0.104, " India": 0.034, " France": 0.019 }],
    [
      "User: How do volcanoes form?\nAssistant: Magma rises through the crust.\n\nUser: What is the difference between magma and",
      29,
      { " lava": 0.627, " magma": 0.095, " rock": 0.047 },
    ],
    ["User: Où est le café? 🙂 In 2024, how", 17, { " many": 0.309, " much": 0.135, " will": 0.112 }],
  ])("agrees with PyTorch after %j", (text, length, expected) => {
    const tokens = vocabulary.encode(text);
    const [probabilities] = runToEnd(prefixTree(forward).nextTokenProbabilities([tokens]));
    expect(tokens).toHaveLength(length);
    for (const [piece, probability] of Object.entries(expected))
      expect(Math.abs(probabilities[vocabulary.pieces.indexOf(piece)] - probability)).toBeLessThan(0.035);
  });

  test("a control token in a text stays text", () => {
    expect(Math.min(...vocabulary.encode("a <|endoftext|> b <|im_start|>"))).toBeGreaterThan(16);
  });

  /** The model's own ghost after each key, at a threshold that lets nearly anything through. */
  async function ghosts(answer, draft) {
    const decoder = createDecoder(forward, vocabulary);
    const primer = [{ question: "Where is the Mona Lisa?", answer }];
    const predict = async ({ before, begun, minProbability }) => {
      runToEnd(decoder.prefill(primer, before));
      return runToEnd(decoder.words(primer, before, begun, minProbability));
    };
    const all = [];
    for (const end of Array.from(draft).keys())
      all.push(
        await guess(
          Array.from(draft)
            .slice(0, end + 1)
            .join(""),
          { predict, threshold: 0.15, spell: () => undefined, meantBy: () => undefined },
          WHEN_LIKELY,
        ),
      );
    return all;
  }

  test("a half-typed name is finished with no space and no letter twice", async () => {
    expect((await ghosts("It hangs in the Louvre.", "Was Leonardo da V")).at(-1)).toMatch(/^inci/);
  });

  test.each([
    ["<|endoftext|> ".repeat(8), "say <|endo <|"],
    ["Assistant: hi\nUser: hi\n".repeat(6), "hi\nAs hi "],
    ["great 🙂🙂 party 🎉 ".repeat(6), "great 🙂 party "],
    ["buffalo ".repeat(60), "buffalo buf"],
  ])("no marker, half a character or loop comes of %j", async (answer, draft) => {
    for (const ghost of await ghosts(answer, draft))
      expect(ghost ?? "").not.toMatch(/[<|>:\n\ufffd]|oftext|^ftext|Assistant|User|(\b\w+) \1\b|falo buffalo/);
  });

  describe("does not outvote a term", () => {
    const drugs = "The best studied are empagliflozin and dapagliflozin. Finerenone is often added.";
    const late = "Kidney disease is common in people with diabetes, and early care can slow it. ".repeat(20) + drugs;
    const terms = rememberedTerms();
    terms.addTermsOf({ ...askedOnce("Which drugs?", 0), terms: ["empagliflozin"] }, 0);
    let modelAfter;
    beforeAll(async () => {
      modelAfter = await realPredictor();
    }, 120_000);

    test.each([
      ["can ", "emp", "agliflozin", drugs],
      ["what about ", "dap", "agliflozin", late],
      ["is it combined with ", "fin", "erenone", late],
      ["price of ", "empag", "liflozin", ""],
    ])("%s%s[%s]", { timeout: 120_000 }, async (before, begun, rest, answer) => {
      for (const policy of [WHEN_LIKELY, whenItSavesTime(230, 0)]) {
        const ghostAt = (letters) => guessAfter(before + letters, answer, { modelAfter, terms, policy });
        expect(await ghostAt(begun)).toMatch(new RegExp(`^${rest}`));
        // A look-alike that showed a key earlier would be typed through.
        expect((await ghostAt(begun.slice(0, -1))) ?? "").not.toMatch(/psone|nasteride/);
      }
    });
  });

  test("its follow-ups do not ask the thread's question again", () => {
    const question = "Why is my PostgreSQL query slow?";
    const { passages } = threadOf([{ question, answer: "It probably scans the whole table. Add an index." }]);
    const rows = runToEnd(createDecoder(forward, vocabulary).questions(primerFor(passages, []), "", [question]));
    expect([rows.length > 0, rows.filter((row) => /^Why is my .* slow/.test(row))]).toEqual([true, []]);
  });

  test("its follow-ups are on the thread's subject", () => {
    const { passages } = threadOf([{ question: "How do volcanoes form?", answer: "Magma rises through the crust." }]);
    const rows = runToEnd(
      createDecoder(forward, vocabulary).questions(primerFor(passages, []), "", ["How do volcanoes form?"]),
    ).slice(0, 3);
    expect(rows).toEqual(Array(3).fill(expect.stringMatching(/(volcan|magma|lava).*\?$/)));
  });
});
