// The one description of the model, and where each of its weights lies in memory.

/** A Llama-shaped model whose input and output share one matrix. Every size is a multiple of 16. */
export interface Shape {
  layers: number;
  width: number;
  mlpWidth: number;
  heads: number;
  keyHeads: number;
  headSize: number;
  tokens: number;
  epsilon: number;
  rotaryBase: number;
}

export const SMOLLM2: Shape = {
  layers: 30,
  width: 576,
  mlpWidth: 1536,
  heads: 9,
  keyHeads: 3,
  headSize: 64,
  tokens: 49_152,
  epsilon: 1e-5,
  rotaryBase: 100_000,
};

export const FLOAT = 4;

/** A matrix as kernel/matrix.ts describes it, or, with one row, plain floats. `name` is the publisher's. */
export interface Tensor {
  name: string;
  at: number;
  rows: number;
  columns: number;
}

export type Layer = Record<
  "attentionNorm" | "query" | "key" | "value" | "mix" | "mlpNorm" | "gate" | "up" | "down",
  Tensor
>;

export interface Layout {
  embedding: Tensor;
  layers: Layer[];
  norm: Tensor;
  all: Tensor[];
  bytes: number;
}

/** Stored weights are in this order, so a change to it needs a new version of their database. */
export function layoutOf({ layers, width, mlpWidth, heads, keyHeads, headSize, tokens }: Shape): Layout {
  const all: Tensor[] = [];
  let bytes = 0;

  function place(name: string, rows: number, columns: number): Tensor {
    const tensor = { name: `model.${name}.weight`, at: bytes, rows, columns };
    bytes += rows === 1 ? columns * FLOAT : rows * (columns + FLOAT);
    all.push(tensor);
    return tensor;
  }

  const layer = (name: string): Layer => ({
    attentionNorm: place(`${name}.input_layernorm`, 1, width),
    query: place(`${name}.self_attn.q_proj`, heads * headSize, width),
    key: place(`${name}.self_attn.k_proj`, keyHeads * headSize, width),
    value: place(`${name}.self_attn.v_proj`, keyHeads * headSize, width),
    mix: place(`${name}.self_attn.o_proj`, width, heads * headSize),
    mlpNorm: place(`${name}.post_attention_layernorm`, 1, width),
    gate: place(`${name}.mlp.gate_proj`, mlpWidth, width),
    up: place(`${name}.mlp.up_proj`, mlpWidth, width),
    down: place(`${name}.mlp.down_proj`, width, mlpWidth),
  });
  return {
    embedding: place("embed_tokens", tokens, width),
    layers: Array.from({ length: layers }, (_, index) => layer(`layers.${index}`)),
    norm: place("norm", 1, width),
    all,
    bytes,
  };
}

/** Where a matrix keeps one weight: in bands of 4 rows, and within a band in blocks of 8 columns. */
export function weightAt({ at, columns }: Tensor, row: number, column: number): number {
  return at + (row & ~3) * columns + (column & ~7) * 4 + (row & 3) * 8 + (column & 7);
}

export function scaleAt({ at, rows, columns }: Tensor, row: number): number {
  return at + rows * columns + row * FLOAT;
}
