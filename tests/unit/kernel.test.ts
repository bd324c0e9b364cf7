import fc from "fast-check";
import { expect, test } from "vitest";
import { takeFrom } from "../../bench/real-model";
import { buildKernel } from "../../scripts/kernel";
import { finish, tokenTree } from "../../src/local-model/decoding/token-tree";
import { convert } from "../../src/local-model/install/convert";
import { createNetwork } from "../../src/local-model/models/llama";
import { plainChances, randomModel } from "./plain-network";

const kernel = buildKernel();
const TOKENS = 32;

const shapes = fc
  .record({
    layers: fc.integer({ min: 1, max: 2 }),
    width: fc.constantFrom(16, 48),
    mlpWidth: fc.constantFrom(32, 80),
    keyHeads: fc.integer({ min: 1, max: 2 }),
    group: fc.integer({ min: 1, max: 3 }),
    headSize: fc.constantFrom(16, 32),
  })
  .map((shape) => ({ ...shape, heads: shape.keyHeads * shape.group, tokens: TOKENS, epsilon: 1e-5, rotaryBase: 100 }));

test("the kernel agrees with plain arithmetic, on branches that share a cache too small to keep them all", async () => {
  // Few different tokens, so that paths share their starts.
  const path = fc.array(fc.constantFrom(0, 7, TOKENS - 1), { minLength: 1, maxLength: 9 });
  const rounds = fc.array(fc.array(path, { minLength: 1, maxLength: 3 }), { minLength: 3, maxLength: 8 });
  await fc.assert(
    fc.asyncProperty(shapes, fc.integer(), rounds, async (shape, seed, asked) => {
      const model = randomModel(shape, seed);
      const { weights, pass } = await createNetwork(kernel, shape);
      weights.set(await convert(takeFrom(model.file), shape));
      const tree = tokenTree(pass, 28);
      for (const paths of asked) {
        // Work that is dropped half-way must leave the cache true.
        tree.next([[1, ...paths[0]]]).next();
        finish(tree.next(paths)).forEach((chances, index) => {
          const plain = plainChances(shape, model.weights, paths[index]);
          expect(Math.max(...plain.map((chance, token) => Math.abs(chance - chances[token])))).toBeLessThan(0.005);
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
  expect(await convert(takeFrom(randomModel(shape, 1).file), deeper)).toBeNull();
  expect(await convert(takeFrom(Buffer.from("<!doctype html>")), shape)).toBeNull();
});
