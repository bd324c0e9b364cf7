// The real language model and kernel, in Node.
import { readFileSync } from "node:fs";
import { pathOf } from "../playground/model-files";
import { buildKernel } from "../scripts/kernel";
import type { Pass } from "../src/core/guess/token-tree";
import type { Vocabulary } from "../src/core/guess/vocabulary";
import { convert, type Take } from "../src/device/convert";
import { createNetwork } from "../src/device/network";
import { SMOLLM2 } from "../src/device/shape";
import { readVocabulary } from "../src/device/vocabulary";
import { TOKENIZER, WEIGHTS } from "../src/protocol/device";

export function takeFrom(file: Uint8Array): Take {
  let at = 0;
  return (count) => Promise.resolve(new Uint8Array(file.subarray(at, (at += count))));
}

export async function realModel(): Promise<{ pass: Pass; vocabulary: Vocabulary }> {
  const { weights, pass } = await createNetwork(buildKernel(), SMOLLM2);
  weights.set((await convert(takeFrom(readFileSync(pathOf(WEIGHTS))), SMOLLM2)) ?? []);
  return { pass, vocabulary: readVocabulary(readFileSync(pathOf(TOKENIZER), "utf8"), SMOLLM2.tokens) };
}
