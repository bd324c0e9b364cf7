import fc from "fast-check";
import { expect, test } from "vitest";
import { readerOf } from "../../bench/real-model";
import { buildKernel } from "../../scripts/kernel";
import { prefixTree } from "../../src/local-model/decoding/prefix-tree";
import { runToEnd } from "../../src/local-model/decoding/task";
import { convert } from "../../src/local-model/install/convert";
import { createLlama } from "../../src/local-model/models/llama";
import { llamaLayout } from "../../src/local-model/models/llama-layout";
import { plainProbabilities, randomModel } from "./plain-network";

const kernel = buildKernel();
const TOKENS = 32;

const shapes = fc
  .record({
    layers: fc.integer({ min: 1, max: 2 }),
    hiddenSize: fc.constantFrom(16, 48),
    mlpSize: fc.constantFrom(32, 80),
    kvHeads: fc.integer({ min: 1, max: 2 }),
    group: fc.integer({ min: 1, max: 3 }),
    headSize: fc.constantFrom(16, 32),
  })
  .map((shape) => ({
    ...shape,
    heads: shape.kvHeads * shape.group,
    vocabularySize: TOKENS,
    normEpsilon: 1e-5,
    ropeTheta: 100,
  }));

test("the kernel agrees with plain arithmetic, on branches that share a cache too small to keep them all", async () => {
  // Few different tokens, so that sequences share their starts.
  const sequence = fc.array(fc.constantFrom(0, 7, TOKENS - 1), { minLength: 1, maxLength: 9 });
  const rounds = fc.array(fc.array(sequence, { minLength: 1, maxLength: 3 }), { minLength: 3, maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(shapes, fc.integer(), rounds, async (shape, seed, asked) => {
      const model = randomModel(shape, seed);
      const { weights, forward } = await createLlama(kernel, shape);
      weights.set(await convert(readerOf(model.file), llamaLayout(shape)));
      const tree = prefixTree(forward, 28);
      for (const sequences of asked) {
        // Work that is dropped half-way must leave the cache true.
        tree.nextTokenProbabilities([[1, ...sequences[0]]]).next();
        runToEnd(tree.nextTokenProbabilities(sequences)).forEach((probabilities, index) => {
          const plain = plainProbabilities(shape, model.weights, sequences[index]);
          expect(
            Math.max(...plain.map((probability, token) => Math.abs(probability - probabilities[token]))),
          ).toBeLessThan(0.005);
        });
      }
    }),
    { numRuns: 30 },
  );
});

test("the kernel's build repeats", () => {
  expect(buildKernel()).toEqual(kernel);
});

test("a file that does not begin as this model's is not converted", async () => {
  const [shape] = fc.sample(shapes, 1);
  const deeper = { ...shape, layers: 3 };
  expect(await convert(readerOf(randomModel(shape, 1).file), llamaLayout(deeper))).toBeNull();
  expect(await convert(readerOf(Buffer.from("<!doctype html>")), llamaLayout(shape))).toBeNull();
});
