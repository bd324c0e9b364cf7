// The hyperparameters and tensors of a Llama model. They are apart from the forward pass in llama.ts, so that a
// description can use them without importing it.
import { appendTensor, type Layout, type Tensor } from "./layout";

/** A Llama model with tied input and output embeddings. Every size is a multiple of 16. */
export interface LlamaShape {
  layers: number;
  hiddenSize: number;
  mlpSize: number;
  heads: number;
  /** With grouped-query attention, several query heads share one head of keys and values. */
  kvHeads: number;
  headSize: number;
  vocabularySize: number;
  normEpsilon: number;
  ropeTheta: number;
}

export type LlamaLayer = Record<
  "attentionNorm" | "query" | "key" | "value" | "output" | "mlpNorm" | "gate" | "up" | "down",
  Tensor
>;

export interface LlamaLayout extends Layout {
  embedding: Tensor;
  layers: LlamaLayer[];
  finalNorm: Tensor;
}

/** Users' stored weights are in this order, so a change to it needs a migration of their database. */
export function llamaLayout(shape: LlamaShape): LlamaLayout {
  const { hiddenSize, mlpSize, heads, kvHeads, headSize, vocabularySize } = shape;
  const layout: Layout = { tensors: [], bytes: 0 };
  const matrix = (name: string, rows: number, columns: number): Tensor =>
    appendTensor(layout, `model.${name}.weight`, rows, columns, "int8");
  const norm = (name: string): Tensor => appendTensor(layout, `model.${name}.weight`, 1, hiddenSize, "float32");

  const embedding = matrix("embed_tokens", vocabularySize, hiddenSize);
  const layers = Array.from({ length: shape.layers }, (_, index) => ({
    attentionNorm: norm(`layers.${index}.input_layernorm`),
    query: matrix(`layers.${index}.self_attn.q_proj`, heads * headSize, hiddenSize),
    key: matrix(`layers.${index}.self_attn.k_proj`, kvHeads * headSize, hiddenSize),
    value: matrix(`layers.${index}.self_attn.v_proj`, kvHeads * headSize, hiddenSize),
    output: matrix(`layers.${index}.self_attn.o_proj`, hiddenSize, heads * headSize),
    mlpNorm: norm(`layers.${index}.post_attention_layernorm`),
    gate: matrix(`layers.${index}.mlp.gate_proj`, mlpSize, hiddenSize),
    up: matrix(`layers.${index}.mlp.up_proj`, mlpSize, hiddenSize),
    down: matrix(`layers.${index}.mlp.down_proj`, hiddenSize, mlpSize),
  }));
  const finalNorm = norm("norm");
  return { ...layout, embedding, layers, finalNorm };
}
