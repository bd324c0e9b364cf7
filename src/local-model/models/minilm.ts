// The description of the recall model, all-MiniLM-L6-v2. Its forward pass is in bert.ts.
import { bertLayout, type BertShape } from "./bert-layout";
import type { ModelDescription } from "./description";

const SHAPE: BertShape = {
  layers: 6,
  hiddenSize: 384,
  mlpSize: 1536,
  heads: 12,
  vocabularySize: 30_522,
  positions: 512,
  normEpsilon: 1e-12,
};

export const MINILM: ModelDescription<BertShape> = {
  id: "recall",
  name: "all-MiniLM-L6-v2",
  page: "https://huggingface.co/sentence-transformers/all-MiniLM-L6-v2",
  revision: "1110a243fdf4706b3f48f1d95db1a4f5529b4d41",
  files: {
    tokenizer: {
      name: "tokenizer.json",
      bytes: 466_247,
      sha256: "be50c3628f2bf5bb5e3a7f17b1f74611b2561a3a27eeab05e5aa30f411572037",
    },
    weights: {
      name: "model.safetensors",
      bytes: 90_868_376,
      sha256: "53aa51172d142c89d9012cce15ae4d6cc0ca6895895114379cacb4fab128d9db",
    },
  },
  shape: SHAPE,
  layout: bertLayout(SHAPE),
  weightsChecksum: "36cf8b14 1b80ba00",
  storageName: "recall-model",
};
