// The description of the language model, SmolLM2-135M. Its forward pass is in llama.ts.
import type { ModelDescription } from "./description";
import { llamaLayout, type LlamaShape } from "./llama-layout";

const SHAPE: LlamaShape = {
  layers: 30,
  hiddenSize: 576,
  mlpSize: 1536,
  heads: 9,
  kvHeads: 3,
  headSize: 64,
  vocabularySize: 49_152,
  normEpsilon: 1e-5,
  ropeTheta: 100_000,
};

export const SMOLLM2: ModelDescription<LlamaShape> = {
  id: "language",
  name: "SmolLM2-135M",
  page: "https://huggingface.co/HuggingFaceTB/SmolLM2-135M",
  revision: "93efa2f097d58c2a74874c7e644dbc9b0cee75a2",
  files: {
    tokenizer: {
      name: "tokenizer.json",
      bytes: 2_104_556,
      sha256: "9ca9acddb6525a194ec8ac7a87f24fbba7232a9a15ffa1af0c1224fcd888e47c",
    },
    weights: {
      name: "model.safetensors",
      bytes: 269_060_552,
      sha256: "80521b40281d6ce74e35c9282c22539e75aa0ac8578892b2a59955ef78d55da1",
    },
  },
  shape: SHAPE,
  layout: llamaLayout(SHAPE),
  weightsChecksum: "b01ee9a5 ae373dc3",
  storageName: "device",
};
