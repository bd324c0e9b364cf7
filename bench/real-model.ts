// The real language model and kernel, in Node.
import { readFileSync } from "node:fs";
import { pathOf } from "../playground/model-files";
import { buildKernel } from "../scripts/kernel";
import type { Candidate } from "../src/core/guess/guess";
import type { ModelPredict } from "../src/core/guess/mixed-guess";
import type { Primer } from "../src/core/guess/primer";
import { deviceModel } from "../src/local-model/decoding/decoder";
import { finish, type Pass } from "../src/local-model/decoding/token-tree";
import type { Vocabulary } from "../src/local-model/decoding/vocabulary";
import { convert, type Take } from "../src/local-model/install/convert";
import { createNetwork } from "../src/local-model/models/llama";
import { SMOLLM2 } from "../src/local-model/models/smollm2";
import { readVocabulary } from "../src/local-model/models/tokenizer";
import { TOKENIZER, WEIGHTS } from "../src/protocol/local-model";

export function takeFrom(file: Uint8Array): Take {
  let at = 0;
  return (count) => Promise.resolve(new Uint8Array(file.subarray(at, (at += count))));
}

export async function realModel(): Promise<{ pass: Pass; vocabulary: Vocabulary }> {
  const { weights, pass } = await createNetwork(buildKernel(), SMOLLM2);
  weights.set((await convert(takeFrom(readFileSync(pathOf(WEIGHTS))), SMOLLM2)) ?? []);
  return { pass, vocabulary: readVocabulary(readFileSync(pathOf(TOKENIZER), "utf8"), SMOLLM2.tokens) };
}

/** The model's next words after a primer, when it is always in time. A text that comes again gets the same words. */
export async function realPredictor(): Promise<(primer: Primer) => ModelPredict> {
  const { pass, vocabulary } = await realModel();
  const model = deviceModel(pass, vocabulary);
  return (primer) => {
    const predicted = new Map<string, Candidate[] | null>();
    return ({ before, begun, minProbability }) => {
      const key = JSON.stringify([before, begun]);
      if (!predicted.has(key)) {
        finish(model.read(primer, before));
        predicted.set(key, finish(model.words(primer, before, begun, minProbability)));
      }
      return Promise.resolve(predicted.get(key) ?? null);
    };
  };
}
