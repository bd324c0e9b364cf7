// The real local models and kernel, in Node.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { pathOf, TOKENIZER, WEIGHTS } from "../playground/model-files";
import { buildKernel } from "../scripts/kernel";
import type { Candidate } from "../src/core/guess/guess";
import type { ModelPredict } from "../src/core/guess/mixed-guess";
import type { Primer } from "../src/core/guess/primer";
import { createDecoder } from "../src/local-model/decoding/decoder";
import type { Forward } from "../src/local-model/decoding/prefix-tree";
import { runToEnd } from "../playground/run-to-end";
import { readVocabulary } from "../src/local-model/decoding/tokenizer";
import type { Vocabulary } from "../src/local-model/decoding/vocabulary";
import { readWordPiece } from "../src/local-model/decoding/wordpiece";
import { convert, type ReadBytes } from "../src/local-model/install/convert";
import { createBert, MAX_TOKENS, type Bert } from "../src/local-model/models/bert";
import { createLlama } from "../src/local-model/models/llama";
import { MINILM } from "../src/local-model/models/minilm";
import { SMOLLM2 } from "../src/local-model/models/smollm2";

export function readerOf(file: Uint8Array): ReadBytes {
  let offset = 0;
  return (count) => {
    const bytes = new Uint8Array(file.subarray(offset, offset + count));
    offset += count;
    return Promise.resolve(bytes);
  };
}

export async function realModel(): Promise<{ forward: Forward; vocabulary: Vocabulary }> {
  const { weights, forward } = await createLlama(buildKernel(), SMOLLM2.shape);
  const converted = await convert(readerOf(readFileSync(pathOf(WEIGHTS))), SMOLLM2.layout);
  weights.set(converted ?? []);
  return { forward, vocabulary: readVocabulary(readFileSync(pathOf(TOKENIZER), "utf8"), SMOLLM2.shape.vocabularySize) };
}

export async function realRecallModel(): Promise<Bert & { tokenize: (text: string) => number[] }> {
  const bert = await createBert(buildKernel(), MINILM.shape);
  const converted = await convert(readerOf(readFileSync(pathOf(MINILM.files.weights))), MINILM.layout);
  bert.weights.set(converted ?? []);
  return { ...bert, tokenize: readWordPiece(readFileSync(pathOf(MINILM.files.tokenizer), "utf8"), MAX_TOKENS) };
}

/** The model's next words after a primer, when it is always in time. A search is made again only to go deeper. */
export async function realPredictor(): Promise<(primer: Primer) => ModelPredict> {
  const { forward, vocabulary } = await realModel();
  const decoder = createDecoder(forward, vocabulary);
  const searches = new Map<string, { minProbability: number; words: Candidate[] | null }>();
  return (primer) =>
    ({ before, begun, minProbability }) => {
      const key = createHash("sha256")
        .update(JSON.stringify([primer, before, begun]))
        .digest("base64");
      let search = searches.get(key);
      if (!search || search.minProbability > minProbability) {
        runToEnd(decoder.prefill(primer, before));
        search = { minProbability, words: runToEnd(decoder.words(primer, before, begun, minProbability)) };
        searches.set(key, search);
      }
      return Promise.resolve(search.words);
    };
}
