// The forward pass of a BERT encoder: learnt positions, attention from every token to every other, a GELU MLP, and LayerNorm
// after each residual. A text's vector is the mean of its tokens' (mean pooling), at length 1. The arithmetic is the
// kernel's, so a tensor here is an address in the kernel's memory.
import { loadKernel } from "../load-kernel";
import { bertLayout, type Affine, type BertLayer, type BertShape } from "./bert-layout";
import { allocatorFrom, dequantizeRow, F32_BYTES } from "./layout";

export const MAX_TOKENS = 128;
// The kernel pads the attention scores with one SIMD value.
const SCORE_PADDING = 4;

export interface Bert {
  /** The caller fills this with the stored weights before the first forward pass. */
  weights: Uint8Array;
  /** The vector of a text of up to `MAX_TOKENS` tokens. */
  encode: (tokens: readonly number[]) => Float32Array;
}

export async function createBert(kernelWasm: BufferSource, shape: BertShape): Promise<Bert> {
  const { hiddenSize, mlpSize, heads } = shape;
  const headSize = hiddenSize / heads;
  const hiddenBytes = hiddenSize * F32_BYTES;
  const headBytes = headSize * F32_BYTES;
  const layout = bertLayout(shape);

  const allocate = allocatorFrom(layout.bytes);
  const buffers = {
    hidden: allocate(MAX_TOKENS * hiddenSize),
    /** The result of one operation, on its way to the next. */
    scratch: allocate(MAX_TOKENS * hiddenSize),
    /** The activations that `linear` reads. */
    quantized: allocate(MAX_TOKENS * Math.max(hiddenSize, mlpSize)),
    queries: allocate(MAX_TOKENS * hiddenSize),
    keys: allocate(MAX_TOKENS * hiddenSize),
    values: allocate(MAX_TOKENS * hiddenSize),
    up: allocate(MAX_TOKENS * mlpSize),
    /** One head's key and value for each token, side by side, as the kernel's attention wants them. */
    slots: allocate(MAX_TOKENS * 2 * headSize),
    /** The numbers from 0 up, since every token attends to every slot. */
    slotList: allocate(MAX_TOKENS),
    scores: allocate(MAX_TOKENS + SCORE_PADDING),
  };
  const { kernel, memory } = await loadKernel(kernelWasm, allocate(0));
  const bytes = new Uint8Array(memory);
  new Uint32Array(memory, buffers.slotList, MAX_TOKENS).set([...Array(MAX_TOKENS).keys()]);

  function encode(tokens: readonly number[]): Float32Array {
    const rows = tokens.length;
    tokens.forEach(embed);
    layerNorm(layout.embeddingNorm, rows);
    for (const layer of layout.layers) {
      attention(layer, rows);
      mlp(layer, rows);
    }
    return meanPooled(rows);
  }

  /** Every token is of the first type, since there is only one text. */
  function embed(token: number, position: number): void {
    const row = buffers.hidden + position * hiddenBytes;
    dequantizeRow(new Float32Array(memory, row, hiddenSize), layout.wordEmbedding, token);
    kernel.add(row, layout.positionEmbedding.address + position * hiddenBytes, hiddenSize);
    kernel.add(row, layout.typeEmbedding.address, hiddenSize);
  }

  function attention(layer: BertLayer, rows: number): void {
    kernel.quantize(buffers.quantized, buffers.hidden, hiddenSize, rows);
    linear(buffers.queries, layer.query, rows);
    linear(buffers.keys, layer.key, rows);
    linear(buffers.values, layer.value, rows);
    for (let head = 0; head < heads; head++) attendWithHead(head, rows);

    kernel.quantize(buffers.quantized, buffers.scratch, hiddenSize, rows);
    linear(buffers.scratch, layer.output, rows);
    kernel.add(buffers.hidden, buffers.scratch, rows * hiddenSize);
    layerNorm(layer.attentionNorm, rows);
  }

  /** Leaves the head's results in `scratch`. */
  function attendWithHead(head: number, rows: number): void {
    const offsetOf = (row: number): number => row * hiddenBytes + head * headBytes;
    for (let row = 0; row < rows; row++) {
      const slot = buffers.slots + 2 * row * headBytes;
      const key = buffers.keys + offsetOf(row);
      const value = buffers.values + offsetOf(row);
      bytes.copyWithin(slot, key, key + headBytes);
      bytes.copyWithin(slot + headBytes, value, value + headBytes);
    }
    for (let row = 0; row < rows; row++) {
      const out = buffers.scratch + offsetOf(row);
      kernel.attend(
        out,
        buffers.queries + offsetOf(row),
        headSize,
        buffers.slots,
        buffers.slotList,
        rows,
        buffers.scores,
      );
    }
  }

  /** Adds down(GELU(up(x))) to the hidden states. */
  function mlp(layer: BertLayer, rows: number): void {
    kernel.quantize(buffers.quantized, buffers.hidden, hiddenSize, rows);
    linear(buffers.up, layer.up, rows);
    kernel.gelu(buffers.up, rows * mlpSize);

    kernel.quantize(buffers.quantized, buffers.up, mlpSize, rows);
    linear(buffers.scratch, layer.down, rows);
    kernel.add(buffers.hidden, buffers.scratch, rows * hiddenSize);
    layerNorm(layer.mlpNorm, rows);
  }

  /** Multiplies the weights by each row of the activations that were last quantized, and adds the bias. */
  function linear(out: number, { weight, bias }: Affine, rows: number): void {
    kernel.matmul(out, weight.address, weight.rows, weight.columns, buffers.quantized, rows);
    for (let row = 0; row < rows; row++) kernel.add(out + row * weight.rows * F32_BYTES, bias.address, weight.rows);
  }

  function layerNorm({ weight, bias }: Affine, rows: number): void {
    for (let row = 0; row < rows; row++) {
      kernel.layerNorm(buffers.hidden + row * hiddenBytes, weight.address, bias.address, hiddenSize, shape.normEpsilon);
    }
  }

  /** The sum points the same way as the mean, so it is the sum that is normalized. */
  function meanPooled(rows: number): Float32Array {
    for (let row = 1; row < rows; row++) kernel.add(buffers.hidden, buffers.hidden + row * hiddenBytes, hiddenSize);
    const sum = new Float32Array(memory, buffers.hidden, hiddenSize);
    const length = Math.hypot(...sum);
    return sum.map((value) => value / length);
  }

  return { weights: new Uint8Array(memory, 0, layout.bytes), encode };
}
