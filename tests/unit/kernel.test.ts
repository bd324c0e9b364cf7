import fc from "fast-check";
import { expect, test } from "vitest";
import { readerOf } from "../../bench/real-model";
import { buildKernel } from "../../scripts/kernel";
import { prefixTree } from "../../src/local-model/decoding/prefix-tree";
import { runToEnd } from "../../playground/run-to-end";
import { convert } from "../../src/local-model/install/convert";
import { createBert } from "../../src/local-model/models/bert";
import { bertLayout } from "../../src/local-model/models/bert-layout";
import { createLlama } from "../../src/local-model/models/llama";
import { llamaLayout } from "../../src/local-model/models/llama-layout";
import { plainProbabilities, plainVector, randomModel } from "./plain-network";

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
      const model = randomModel(llamaLayout(shape), seed);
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

test("the encoder agrees with plain arithmetic, from one text to the next", async () => {
  const sizes = fc.record({ layers: fc.integer({ min: 1, max: 2 }), heads: fc.integer({ min: 1, max: 3 }) });
  // The vocabulary does not fill its last panel, as the real one does not.
  const texts = fc.array(fc.array(fc.nat(9), { minLength: 1, maxLength: 12 }), { minLength: 2, maxLength: 3 });
  await fc.assert(
    fc.asyncProperty(sizes, fc.integer(), texts, async (size, seed, tokenLists) => {
      const shape = {
        ...size,
        hiddenSize: 16 * size.heads,
        mlpSize: 48,
        vocabularySize: 10,
        positions: 12,
        normEpsilon: 1e-12,
      };
      const model = randomModel(bertLayout(shape), seed, "F32");
      const { weights, encode } = await createBert(kernel, shape);
      weights.set(await convert(readerOf(model.file), bertLayout(shape)));
      for (const tokens of tokenLists) {
        const vector = encode(tokens);
        const errors = plainVector(shape, model.weights, tokens).map((value, at) => Math.abs(value - vector[at]));
        expect(Math.max(...errors)).toBeLessThan(0.001);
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
  expect(await convert(readerOf(randomModel(llamaLayout(shape), 1).file), llamaLayout(deeper))).toBeNull();
  expect(await convert(readerOf(Buffer.from("<!doctype html>")), llamaLayout(shape))).toBeNull();
});
