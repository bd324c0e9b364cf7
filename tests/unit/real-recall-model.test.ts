import { beforeAll, describe, expect, test } from "vitest";
import { realRecallModel } from "../../bench/real-model";
import { hasModel } from "../../playground/model-files";
import { checksumOf } from "../../src/local-model/install/load-model";
import { MINILM } from "../../src/local-model/models/minilm";

describe.skipIf(!hasModel(MINILM))("the real recall model, where it could be fetched", () => {
  let model;
  beforeAll(async () => {
    model = await realRecallModel();
  }, 120_000);
  const vectorOf = (text) => model.encode(model.tokenize(text));

  test("converts to the weights that its description names", () => {
    expect(checksumOf(model.weights)).toBe(MINILM.weightsChecksum);
  });

  test("has PyTorch's tokens and vector", () => {
    const text = "how do I descale a kettle";
    expect(model.tokenize(text)).toEqual([101, 2129, 2079, 1045, 4078, 9289, 2063, 1037, 22421, 102]);
    for (const [at, value] of [-0.0203, 0.0415, -0.0252, -0.0276].entries())
      expect(Math.abs(vectorOf(text)[at] - value)).toBeLessThan(0.004);
  });

  test.each([
    ["cheap flights to Japan", "lowest airfare Tokyo", 0.736],
    ["why did the Roman empire fall", "causes of the decline of Rome", 0.745],
    ["cheap flights to Japan", "why did the Roman empire fall", -0.009],
  ])("has PyTorch's cosine for %j and %j", (text, other, cosine) => {
    const otherVector = vectorOf(other);
    const dot = vectorOf(text).reduce((sum, value, at) => sum + value * otherVector[at], 0);
    expect(Math.abs(dot - cosine)).toBeLessThan(0.01);
  });

  test("a special token in a text stays text, and a long text keeps its closing token", () => {
    expect(model.tokenize("a [SEP] b").filter((token) => token === 102)).toHaveLength(1);
    const tokens = model.tokenize("word ".repeat(500));
    expect([tokens.length, tokens.at(-1)]).toEqual([128, 102]);
  });
});
