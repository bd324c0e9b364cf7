// The hyperparameters and tensors of a BERT encoder. Its forward pass is in bert.ts.
import { appendTensor, type Layout, type Tensor } from "./layout";

/** Every size but the vocabulary's is a multiple of 16, and so is a head's. */
export interface BertShape {
  layers: number;
  hiddenSize: number;
  mlpSize: number;
  heads: number;
  vocabularySize: number;
  positions: number;
  normEpsilon: number;
}

/** A linear layer, or a LayerNorm. */
export interface Affine {
  weight: Tensor;
  bias: Tensor;
}

export type BertLayer = Record<
  "query" | "key" | "value" | "output" | "attentionNorm" | "up" | "down" | "mlpNorm",
  Affine
>;

export interface BertLayout extends Layout {
  wordEmbedding: Tensor;
  positionEmbedding: Tensor;
  typeEmbedding: Tensor;
  embeddingNorm: Affine;
  layers: BertLayer[];
}

const TOKEN_TYPES = 2;

/** Users' stored weights are in this order, so a change to it needs a migration of their database. */
export function bertLayout(shape: BertShape): BertLayout {
  const { hiddenSize, mlpSize } = shape;
  const layout: Layout = { tensors: [], bytes: 0 };
  const vector = (name: string, length: number): Tensor => appendTensor(layout, name, 1, length, "float32");
  const embedding = (name: string, rows: number, type: Tensor["type"]): Tensor =>
    appendTensor(layout, `embeddings.${name}_embeddings.weight`, rows, hiddenSize, type);
  const linear = (name: string, rows: number, columns: number): Affine => ({
    weight: appendTensor(layout, `${name}.weight`, rows, columns, "int8"),
    bias: vector(`${name}.bias`, rows),
  });
  const norm = (name: string): Affine => ({
    weight: vector(`${name}.LayerNorm.weight`, hiddenSize),
    bias: vector(`${name}.LayerNorm.bias`, hiddenSize),
  });

  const tensors = {
    wordEmbedding: embedding("word", shape.vocabularySize, "int8"),
    positionEmbedding: embedding("position", shape.positions, "float32"),
    typeEmbedding: embedding("token_type", TOKEN_TYPES, "float32"),
    embeddingNorm: norm("embeddings"),
    layers: Array.from({ length: shape.layers }, (_, index) => {
      const layer = `encoder.layer.${index}`;
      return {
        query: linear(`${layer}.attention.self.query`, hiddenSize, hiddenSize),
        key: linear(`${layer}.attention.self.key`, hiddenSize, hiddenSize),
        value: linear(`${layer}.attention.self.value`, hiddenSize, hiddenSize),
        output: linear(`${layer}.attention.output.dense`, hiddenSize, hiddenSize),
        attentionNorm: norm(`${layer}.attention.output`),
        up: linear(`${layer}.intermediate.dense`, mlpSize, hiddenSize),
        down: linear(`${layer}.output.dense`, hiddenSize, mlpSize),
        mlpNorm: norm(`${layer}.output`),
      };
    }),
  };
  return { ...layout, ...tensors };
}
